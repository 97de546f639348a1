package dev.foreshock.kafka;

import dev.foreshock.records.Alert;
import dev.foreshock.records.Bar;
import dev.foreshock.records.DeadLetter;
import dev.foreshock.records.Forecast;
import dev.foreshock.records.Model;
import dev.foreshock.records.Signal;
import dev.foreshock.records.Tick;
import dev.foreshock.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;

/** The public topics. Keys are the symbol or series name in UTF-8. */
public enum Topic {
    TICKS(Tick.class),
    BARS(Bar.class),
    FORECASTS(Forecast.class),
    SIGNALS(Signal.class),
    ALERTS(Alert.class),
    MODELS(Model.class),
    DEAD_LETTERS(DeadLetter.class);

    private static final Pattern VALID_NAME = Pattern.compile("[A-Za-z0-9._-]{1,200}");

    private final Class<? extends SpecificRecord> type;

    Topic(Class<? extends SpecificRecord> type) {
        this.type = type;
    }

    public Class<? extends SpecificRecord> type() {
        return type;
    }

    /** Returns the name without the prefix, such as dead-letters. */
    public String shortName() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the name in Kafka, such as foreshock.dead-letters. */
    public String nameIn(Settings settings) {
        return prefix(settings) + "." + shortName();
    }

    /** Returns the topics that ticks are read from: the ticks topic, and the user's own if one is set. */
    public static List<String> inputs(Settings settings) {
        Stream<String> own =
                settings.optionalText("ticks.topic").stream().map(text -> validName(settings, "ticks.topic"));
        return Stream.concat(Stream.of(TICKS.nameIn(settings)), own).distinct().toList();
    }

    static String prefix(Settings settings) {
        return validName(settings, "topics.prefix").replaceFirst("(?<=.)\\.$", "");
    }

    private static String validName(Settings settings, String key) {
        if (!VALID_NAME.matcher(settings.text(key)).matches()) {
            throw settings.invalid(key, "at most 200 letters, digits, dots, hyphens and underscores");
        }
        return settings.text(key);
    }
}
