package dev.foreshock.engine;

import dev.foreshock.state.EngineState;

/** All that is kept of a series between bars. The two parts are apart because only one grows with the window. */
public record SeriesState(EngineState memory, PriceWindow window) {
    public static SeriesState initial() {
        return new SeriesState(Memories.blank(), PriceWindow.EMPTY);
    }
}
