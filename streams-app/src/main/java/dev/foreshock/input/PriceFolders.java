package dev.foreshock.input;

import dev.foreshock.input.cells.TextRow;
import dev.foreshock.input.container.FileFormats;
import dev.foreshock.input.container.FileSource;
import dev.foreshock.settings.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns the files and folders of a command line into a list of files. */
public final class PriceFolders {
    private PriceFolders() {}

    /**
     * Replaces each folder by the price files in it and in its subfolders, in order of their names. Hidden files are passed
     * over, and a file that is named twice is listed once.
     *
     * @param ignored tells further files to pass over
     * @param notices is told of the files in a folder that hold no prices
     */
    public static List<Path> expand(
            List<Path> paths, Predicate<Path> ignored, ReadOptions options, Consumer<String> notices) {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path path : paths) {
            boolean folder = Files.isDirectory(path) && !FileSource.isStandardInput(path);
            for (Path file : folder ? priceFilesIn(path, ignored, options, notices) : List.of(path)) {
                files.putIfAbsent(file.toAbsolutePath().normalize(), file);
            }
        }
        return List.copyOf(files.values());
    }

    private static List<Path> priceFilesIn(
            Path folder, Predicate<Path> ignored, ReadOptions options, Consumer<String> notices) {
        Map<Boolean, List<Path>> byPrices = FileFailures.explain(folder.toString(), () -> visibleFiles(folder)).stream()
                .filter(ignored.negate())
                .collect(Collectors.partitioningBy(
                        file -> FileSource.hasKnownExtension(file) && holdsTable(file, options)));
        List<String> others = byPrices.getOrDefault(false, List.of()).stream()
                .map(file -> folder.relativize(file).toString())
                .toList();
        List<Path> prices = byPrices.getOrDefault(true, List.of());
        if (prices.isEmpty()) {
            throw new InputException(
                    folder
                            + ": the folder has no price files. Their names end in .csv, .txt, .json, .parquet, .xlsx, .gz, .zip or the like.");
        }
        if (!others.isEmpty()) {
            notices.accept(
                    folder + ": left out, since they hold no table of prices: " + TextRow.quoteAll(others) + ".");
        }
        return prices;
    }

    private static List<Path> visibleFiles(Path folder) throws IOException {
        List<Path> entries;
        try (Stream<Path> list = Files.list(folder)) {
            // Excel keeps a lock file named ~$NAME beside a workbook that is open.
            entries = list.filter(entry -> !String.valueOf(entry.getFileName()).matches("(\\.|~\\$).*"))
                    .sorted()
                    .toList();
        }
        List<Path> files = new ArrayList<>();
        for (Path entry : entries) {
            files.addAll(Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS) ? visibleFiles(entry) : List.of(entry));
        }
        return files;
    }

    private static boolean holdsTable(Path file, ReadOptions options) {
        return Files.isRegularFile(file)
                && FileFailures.explain(file.toString(), () -> {
                    try (FileSource source = FileSource.of(file)) {
                        return FileFormats.holdsTable(source, options);
                    }
                });
    }
}
