package dev.foreshock.webhook;

import static dev.foreshock.records.AlertState.closed;
import static dev.foreshock.records.AlertState.opened;
import static dev.foreshock.web.SampleRecords.bubble;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.foreshock.records.Alert;
import org.junit.jupiter.api.Test;

class PayloadFormatTest {
    @Test
    void shouldSendThePlainRecord() throws Exception {
        JsonNode body = body(PayloadFormat.PLAIN, bubble("A", opened, 1, 1));

        assertThat(body.get("id").asText()).isEqualTo("A-1");
        assertThat(body.get("direction").asText()).isEqualTo("up");
    }

    @Test
    void shouldKeepASymbolAsTextInSlack() throws Exception {
        JsonNode body = body(PayloadFormat.SLACK, bubble("<!channel>\n&", opened, 1, 1));

        assertThat(body.get("text").asText().lines())
                .containsExactly(
                        "Bubble (up) opened: &lt;!channel&gt; &amp; at 101, 2024-03-01T12:02:00Z",
                        "The price is running away.",
                        "id &lt;!channel&gt; &amp;-1");
        assertThat(body.get("mrkdwn").asBoolean(true)).isFalse();
    }

    @Test
    void shouldResolveInAlertmanagerWhatItFired() throws Exception {
        JsonNode firing =
                body(PayloadFormat.ALERTMANAGER, bubble("A", opened, 1, 1)).get(0);
        JsonNode resolved =
                body(PayloadFormat.ALERTMANAGER, bubble("A", closed, 1, 7)).get(0);

        assertThat(firing.at("/labels/alertname").asText()).isEqualTo("ForeshockBubble");
        assertThat(firing.has("endsAt")).isFalse();
        assertThat(resolved.get("labels")).isEqualTo(firing.get("labels"));
        assertThat(resolved.get("startsAt")).isEqualTo(firing.get("startsAt"));
        assertThat(resolved.get("endsAt").asText()).isEqualTo("2024-03-01T12:08:00Z");
    }

    private static JsonNode body(PayloadFormat format, Alert alert) throws Exception {
        return new ObjectMapper().readTree(format.body(alert));
    }
}
