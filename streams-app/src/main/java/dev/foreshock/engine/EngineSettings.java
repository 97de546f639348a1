package dev.foreshock.engine;

import java.util.List;

/**
 * How one series is modelled.
 *
 * @param logPrices whether logs are taken, which needs prices above zero
 * @param companions the symbols of the regressors, or of the other basket members
 */
public record EngineSettings(int window, boolean logPrices, List<String> companions) {}
