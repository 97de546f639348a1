package dev.foreshock.settings;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/**
 * A YAML file flattened to dotted keys. Scalars stay text, so that the symbols NO and 0700 are not read as a boolean
 * and a number.
 */
final class YamlFile {
    private static final int MAX_KEY_LENGTH = 500;
    private static final int MAX_KEYS = 100_000;

    private final String name;
    private final Map<String, SettingValue> values = new LinkedHashMap<>();
    private final Set<String> emptyMaps = new LinkedHashSet<>();

    private YamlFile(String name) {
        this.name = name;
    }

    static YamlFile packaged(String name) {
        try (InputStream in = Objects.requireNonNull(YamlFile.class.getResourceAsStream(name))) {
            return parse(name, in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static YamlFile read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            return parse(path.toString(), in);
        } catch (MarkedYAMLException e) {
            // The parser's own message quotes the line, which may hold a password.
            throw new InputException(path + ", line " + (e.getProblemMark().getLine() + 1)
                    + ": this is not valid YAML. Check the indentation, and put quotes around"
                    + " a key or value that starts with * or holds ': '.");
        } catch (IOException | YAMLException e) {
            throw new InputException("Cannot read the settings file " + path + ": "
                    + (Files.exists(path) ? "it is not a readable YAML text file." : "there is no such file."));
        }
    }

    private static YamlFile parse(String name, InputStream in) {
        YamlFile file = new YamlFile(name);
        Node root = new Yaml().compose(new UnicodeReader(in));
        if (root instanceof MappingNode mapping) {
            file.flatten("", mapping);
        } else if (root != null && !root.getTag().equals(Tag.NULL)) {
            throw new InputException(name + " must hold settings as 'key: value' lines.");
        }
        return file;
    }

    Map<String, SettingValue> values() {
        return values;
    }

    /** The keys written as {@code key: {}}. */
    Set<String> emptyMaps() {
        return emptyMaps;
    }

    private void flatten(String prefix, MappingNode mapping) {
        for (NodeTuple entry : mapping.getValue()) {
            String source =
                    name + ", line " + (entry.getKeyNode().getStartMark().getLine() + 1);
            String key = prefix + scalar(entry.getKeyNode(), source + ": a key must be plain text.");
            if (key.length() > MAX_KEY_LENGTH || values.size() > MAX_KEYS) {
                throw new InputException(source + ": the settings are nested too deeply, or there are too many.");
            }
            if (entry.getValueNode() instanceof MappingNode inner) {
                if (inner.getValue().isEmpty()) {
                    emptyMaps.add(key);
                }
                flatten(key + ".", inner);
            } else if (values.put(key, value(key, entry.getValueNode(), source)) != null) {
                throw new InputException(source + ": " + key + " is set twice. Remove one.");
            }
        }
    }

    private static SettingValue value(String key, Node node, String source) {
        String problem = source + ": " + key + " must be a value or a list of values, not a list of maps or lists.";
        if (node instanceof SequenceNode sequence) {
            List<String> items = new ArrayList<>();
            sequence.getValue().forEach(item -> items.add(scalar(item, problem)));
            return new SettingValue(List.copyOf(items), true, source);
        }
        return SettingValue.of(node.getTag().equals(Tag.NULL) ? "" : scalar(node, problem), source);
    }

    private static String scalar(Node node, String problem) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new InputException(problem);
    }
}
