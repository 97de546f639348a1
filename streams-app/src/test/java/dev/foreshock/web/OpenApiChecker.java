package dev.foreshock.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** An OpenAPI file, to hold answers against. It is stricter than JSON Schema: no field may be missing or extra. */
final class OpenApiChecker {
    private final JsonNode root;

    OpenApiChecker(String yaml) throws IOException {
        root = new YAMLMapper().readTree(yaml);
    }

    List<String> paths() {
        return names(root.get("paths"));
    }

    void check(String path, int status, JsonNode answer) {
        JsonNode responses = root.get("paths").get(path).at("/get/responses");
        JsonNode response = resolve(responses.get(responses.has("" + status) ? "" + status : "default"));
        check(path, response.get("content").elements().next().get("schema"), answer);
    }

    private void check(String where, JsonNode reference, JsonNode value) {
        JsonNode schema = resolve(reference);
        String type = value.isIntegralNumber()
                ? "integer"
                : value.getNodeType().name().toLowerCase(Locale.ROOT);
        assertThat(schema.get("type").toString()).as(where).contains('"' + type + '"');
        if (schema.has("enum")) {
            assertThat(schema.get("enum")).as(where).contains(value);
        }
        if (schema.has("properties")) {
            assertThat(names(value)).as(where).hasSameElementsAs(names(schema.get("properties")));
            names(value).forEach(name -> check(where + "." + name, schema.at("/properties/" + name), value.get(name)));
        }
        if (value.isArray()) {
            assertThat(value).as("%s, which must have an item to check", where).isNotEmpty();
            value.forEach(item -> check(where + "[]", schema.get("items"), item));
        }
    }

    private JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? root.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static List<String> names(JsonNode object) {
        return object.properties().stream().map(Map.Entry::getKey).toList();
    }
}
