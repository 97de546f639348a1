package dev.foreshock.input.cells;

import dev.foreshock.input.ReadOptions.DateOrder;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times written with separators or month names. */
public final class TimeTextParser {
    private static final int MAX_LENGTH = 80;
    private static final String CLOCK =
            "(\\d{1,2}):(\\d{2})(?::(\\d{2})(?:[.,:](\\d{1,12}))?)?(?: ?([AaPp])\\.?[Mm]\\.?)?";
    private static final String ZONE =
            " ?([A-Z]{1,4})?(?: ?([-+]\\d{1,2}(?::?\\d{2})?))?(?:\\[[\\w/+-]+]| [A-Z]{3,4})?";
    private static final Pattern CLOCK_AND_ZONE = Pattern.compile("(?<![\\d:])" + CLOCK + ZONE + "$");

    /** A time of day without colons, as in 20240131 093000 and 20240131T093000123Z. */
    private static final Pattern PACKED_CLOCK = Pattern.compile(
            "(\\d{8}|\\d{1,4}[-/.]\\d{1,2}[-/.]\\d{2,4})(?:[T_-]| +)(\\d{5,6}|0)(?:[. ]?(\\d{3,9}))?(Z|[-+]\\d{4}| [A-Z]{2,4})?");

    /** The name of a zone after the time, such as US/Eastern or [Europe/Paris]. */
    private static final Pattern ZONE_NAME =
            Pattern.compile(" *[ \\[]([A-Z][A-Za-z]+(?:/[\\w+-]+){1,2}|[A-Z][a-z]+)]?$");

    private static final Set<String> ZONE_NAMES = ZoneId.getAvailableZoneIds();

    /** A date in Taiwan's calendar, whose year 1 is 1912. */
    private static final Pattern TAIWAN_DATE =
            Pattern.compile("(1[0-4]\\d|[5-9]\\d)(?=[-/.\u5e74]\\d\\d?[-/.\u6708]\\d|\\d{4}$)");

    private static final int TAIWAN_YEAR_ZERO = 1911;
    private static final Pattern CLOCK_ALONE = Pattern.compile(CLOCK + ZONE + "|\\d{5,6}|0");
    private static final Pattern PACKED_DATE = Pattern.compile("([12]\\d{3})(\\d{2})(\\d{2})");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})[-/. \u5e74\ub144] ?(\\d{1,2})[-/. \u6708\uc6d4] ?(\\d{1,2})[.\u65e5\uc77c]?");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.])(\\d{1,2})\\2(\\d{4}|\\d{2})");
    private static final Pattern SHORT_NAMED = Pattern.compile("\\d\\d[-/ ]\\p{L}+[-/ ]\\d\\d(?!\\d)");
    private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})(?:[-/ \u5e74]|[- ]?[Mm])(\\d{1,2})\u6708?");
    private static final Pattern MONTH_YEAR = Pattern.compile("(\\d{1,2})[-/](\\d{4})");
    private static final Pattern QUARTER = Pattern.compile("(\\d{4})[- :]?[Qq]([1-4])|[Qq]([1-4])[- /]?(\\d{4})");
    private static final Pattern WORD_OR_NUMBER = Pattern.compile("(\\d+)(?:st|nd|rd|th)?|(\\p{L}+)");
    private static final Pattern FILLER =
            Pattern.compile("de|of|\u0433|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?");

    /** The zone abbreviations that have one meaning. CST, IST and BST are left out because they have several. */
    private static final Map<String, String> ZONES = Map.ofEntries(
            Map.entry("Z", "Z"),
            Map.entry("UTC", "Z"),
            Map.entry("GMT", "Z"),
            Map.entry("EST", "-05:00"),
            Map.entry("EDT", "-04:00"),
            Map.entry("ET", "America/New_York"),
            Map.entry("CDT", "-05:00"),
            Map.entry("MST", "-07:00"),
            Map.entry("MDT", "-06:00"),
            Map.entry("PST", "-08:00"),
            Map.entry("PDT", "-07:00"),
            Map.entry("CET", "+01:00"),
            Map.entry("CEST", "+02:00"),
            Map.entry("EET", "+02:00"),
            Map.entry("EEST", "+03:00"),
            Map.entry("JST", "+09:00"),
            Map.entry("KST", "+09:00"),
            Map.entry("HKT", "+08:00"),
            Map.entry("SGT", "+08:00"));

    private TimeTextParser() {}

    public static boolean isDate(String cell) {
        String text = hasTaiwanYear(cell) ? fromTaiwanYear(cell) : cell;
        return !NumberParser.isDigits(cell)
                && Arrays.stream(DateOrder.values()).anyMatch(order -> parse(text, order, true) != null);
    }

    public static boolean isClock(String cell) {
        return CLOCK_ALONE.matcher(cell).matches();
    }

    /** Whether the date's meaning rests on the order of day, month and year. */
    public static boolean needsOrder(String text) {
        return YEAR_LAST.matcher(CellHeuristics.normalize(text)).lookingAt() || hasNamedMonthAndShortYear(text);
    }

    /** Whether the date is like 24-Jan-31, where either number could be the year. */
    public static boolean hasNamedMonthAndShortYear(String text) {
        return SHORT_NAMED.matcher(text).lookingAt();
    }

    /**
     * Returns null if the text is not a valid time with this date order.
     *
     * @param zoneGiven the user has named the zone, so an abbreviation that is not known here is ignored
     */
    public static @Nullable ParsedTimestamp parse(String cell, DateOrder order, boolean zoneGiven) {
        if (cell.length() > MAX_LENGTH || !CellHeuristics.hasDigit(cell)) {
            return null;
        }
        String text = CellHeuristics.normalize(cell);
        char last = text.charAt(text.length() - 1);
        Matcher name = Character.isDigit(last) || last == 'Z' ? null : ZONE_NAME.matcher(text);
        if (name == null || !name.find() || !ZONE_NAMES.contains(name.group(1))) {
            return parseWithoutZoneName(unpackClock(text), order, zoneGiven);
        }
        ParsedTimestamp time = parseWithoutZoneName(unpackClock(text.substring(0, name.start())), order, true);
        return time == null || time.zone() != null ? time : new ParsedTimestamp(time.local(), ZoneId.of(name.group(1)));
    }

    /** Whether the date has a three-digit year, as in 113/02/05 or 1130205. */
    public static boolean hasTaiwanYear(String text) {
        Matcher year = TAIWAN_DATE.matcher(text);
        return year.lookingAt() && year.end() == 3;
    }

    /** Rewrites a date of Taiwan's calendar with its Gregorian year. */
    public static String fromTaiwanYear(String text) {
        Matcher year = TAIWAN_DATE.matcher(text);
        return year.lookingAt()
                ? (Integer.parseInt(year.group(1)) + TAIWAN_YEAR_ZERO) + text.substring(year.end())
                : text;
    }

    private static @Nullable ParsedTimestamp parseWithoutZoneName(String text, DateOrder order, boolean zoneGiven) {
        try {
            Matcher clock = CLOCK_AND_ZONE.matcher(text);
            if (!clock.find()) {
                LocalDate date = date(text, order);
                return date == null ? null : new ParsedTimestamp(date.atStartOfDay(), null);
            }
            int end = clock.start();
            while (end > 0 && " ,_-".indexOf(text.charAt(end - 1)) >= 0) {
                end--;
            }
            boolean iso = end > 1 && "TD".indexOf(text.charAt(end - 1)) >= 0 && Character.isDigit(text.charAt(end - 2));
            LocalDate date = date(text.substring(0, iso ? end - 1 : end), order);
            return date == null ? null : new ParsedTimestamp(date.atTime(time(clock)), zone(clock, zoneGiven));
        } catch (DateTimeException | NumberFormatException e) {
            return null;
        }
    }

    private static String unpackClock(String text) {
        Matcher packed = PACKED_CLOCK.matcher(text);
        if (text.indexOf(':') >= 0 || !packed.matches()) {
            return text;
        }
        String clock = "0".repeat(6 - packed.group(2).length()) + packed.group(2);
        return packed.group(1) + " " + clock.substring(0, 2) + ":" + clock.substring(2, 4) + ":" + clock.substring(4)
                + "." + Objects.requireNonNullElse(packed.group(3), "0")
                + Objects.requireNonNullElse(packed.group(4), "");
    }

    private static LocalTime time(Matcher clock) {
        int hour = number(clock, 1);
        if (clock.group(5) != null) {
            ChronoField.CLOCK_HOUR_OF_AMPM.checkValidValue(hour);
            hour = hour % 12 + (clock.group(5).equalsIgnoreCase("p") ? 12 : 0);
        }
        int nanos = clock.group(4) == null ? 0 : Integer.parseInt((clock.group(4) + "00000000").substring(0, 9));
        return LocalTime.of(hour, number(clock, 2), clock.group(3) == null ? 0 : number(clock, 3), nanos);
    }

    private static @Nullable ZoneId zone(Matcher clock, boolean zoneGiven) {
        if (clock.group(7) != null) {
            return ZoneOffset.of(clock.group(7).replaceFirst("^([-+])(\\d)(:?\\d\\d)?$", "$10$2$3"));
        }
        String name = clock.group(6);
        if (name == null || (zoneGiven && !ZONES.containsKey(name))) {
            return null;
        }
        return ZoneId.of(ZONES.getOrDefault(name, "unknown"));
    }

    private static @Nullable LocalDate date(String text, DateOrder order) {
        Matcher date = YEAR_FIRST.matcher(text);
        if (date.matches() || date.usePattern(PACKED_DATE).matches()) {
            return LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
        }
        if (date.usePattern(YEAR_LAST).matches()) {
            return switch (order) {
                case DMY -> LocalDate.of(year(date.group(4)), number(date, 3), number(date, 1));
                case MDY -> LocalDate.of(year(date.group(4)), number(date, 1), number(date, 3));
                case YMD -> LocalDate.of(year(date.group(1)), number(date, 3), number(date, 4));
            };
        }
        if (date.usePattern(YEAR_MONTH).matches()) {
            return LocalDate.of(number(date, 1), number(date, 2), 1);
        }
        if (date.usePattern(MONTH_YEAR).matches()) {
            return LocalDate.of(number(date, 2), number(date, 1), 1);
        }
        if (date.usePattern(QUARTER).matches()) {
            boolean yearFirst = date.group(1) != null;
            return LocalDate.of(number(date, yearFirst ? 1 : 4), 3 * number(date, yearFirst ? 2 : 3) - 2, 1);
        }
        return withMonthName(text, order);
    }

    /** Parses a date such as 31 Jan 2024, Jan 31, 2024, 31-Jan-24 or 2024 January. */
    private static @Nullable LocalDate withMonthName(String text, DateOrder order) {
        List<String> numbers = new ArrayList<>();
        List<String> words = new ArrayList<>();
        Matcher part = WORD_OR_NUMBER.matcher(text.toLowerCase(Locale.ROOT));
        while (part.find()) {
            if (part.group(1) != null) {
                numbers.add(part.group(1));
            } else if (!FILLER.matcher(part.group(2)).matches()) {
                words.add(part.group(2));
            }
        }
        if (words.size() != 1 || numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        Integer month = MonthNames.NUMBERS.get(words.get(0));
        if (month == null) {
            return null;
        }
        if (numbers.get(0).length() == 4 || order == DateOrder.YMD) {
            Collections.reverse(numbers);
        }
        String year = numbers.get(numbers.size() - 1);
        // A single two-digit number, as in Jan-24, is refused because it could be a day or a year.
        if (year.length() != 4 && (year.length() != 2 || numbers.size() == 1)) {
            return null;
        }
        return LocalDate.of(year(year), month, numbers.size() == 1 ? 1 : Integer.parseInt(numbers.get(0)));
    }

    /** Expands a two-digit year to the latest such year that is not after next year. */
    private static int year(String digits) {
        int year = Integer.parseInt(digits);
        if (digits.length() > 2) {
            return year;
        }
        int latest = Year.now(ZoneOffset.UTC).getValue() + 1;
        return latest - Math.floorMod(latest - year, 100);
    }

    private static int number(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }

    /** The month names of several languages. They are loaded on first use, since locale data is slow to read. */
    private static final class MonthNames {
        static final Map<String, Integer> NUMBERS = load();

        private MonthNames() {}

        private static Map<String, Integer> load() {
            Map<String, Integer> numbers = new HashMap<>(Map.of("sept", 9, "mrz", 3));
            for (String language : List.of("en", "de", "fr", "es", "pt", "it", "nl", "ru", "tr", "pl")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(
                            TextStyle.FULL, TextStyle.SHORT, TextStyle.FULL_STANDALONE, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        numbers.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
            return numbers;
        }
    }
}
