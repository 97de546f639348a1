import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Sends each line {@code symbol,time,price} of standard input as a JSON tick, ten lines a second. It needs only Kafka's
 * client: {@code java -cp streams-app/target/foreshock.jar SendTicks.java HOST:PORT}.
 */
public class SendTicks {
    public static void main(String[] args) throws Exception {
        if (args.length != 1) {
            System.err.println("Usage: java -cp foreshock.jar SendTicks.java HOST:PORT < ROWS");
            System.exit(2);
        }
        Map<String, Object> settings = Map.of("bootstrap.servers", args[0]);
        try (var lines = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
                var producer = new KafkaProducer<>(settings, new StringSerializer(), new StringSerializer())) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                String[] cells = line.split(",");
                String tick = "{\"time\":\"%s\",\"price\":%s}".formatted(cells[1], cells[2]);
                // The key names the symbol, and keeps its ticks in order.
                producer.send(new ProducerRecord<>("foreshock.ticks", cells[0], tick)).get();
                System.out.println(cells[0] + " " + tick);
                Thread.sleep(100);
            }
        }
    }
}
