package dev.foreshock.wire;

import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import dev.foreshock.wire.Fields.EpochUnit;
import dev.foreshock.wire.Fields.Path;
import org.jspecify.annotations.Nullable;

/** Where a record keeps each value of a tick. */
record TickLayout(Path symbol, Path time, Path price, Path volume, Path id, EpochUnit unit) {
    static final TickLayout STANDARD = of(Settings.defaults());

    static TickLayout of(Settings settings) {
        return new TickLayout(
                path(settings, "symbol"),
                path(settings, "time"),
                path(settings, "price"),
                path(settings, "volume"),
                path(settings, "id"),
                settings.choice("ticks.unit", EpochUnit.class));
    }

    private static Path path(Settings settings, String field) {
        return Path.of(settings.optionalText("ticks.fields." + field).orElse(""));
    }

    boolean fits(Fields fields) {
        return fields.has(price) && fields.has(time);
    }

    Tick read(Fields fields, @Nullable String key) {
        return new Tick(
                symbol(fields, key),
                fields.time(time, unit),
                fields.number(price),
                fields.optionalNumber(volume),
                fields.optionalText(id));
    }

    String symbol(Fields fields, @Nullable String key) {
        String named = fields.optionalText(symbol);
        if (named != null) {
            return named;
        }
        if (key == null) {
            throw Fields.missing(symbol);
        }
        return key;
    }
}
