package dev.foreshock.input.values;

/** A step that takes one symbol's quotes in time order, and mostly passes them on to the next step. */
public interface QuoteStep {
    void add(Quote quote);

    /** Call once, after the last quote. */
    void finish();
}
