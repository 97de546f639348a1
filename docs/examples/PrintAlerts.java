import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Receives the alerts of {@code webhook.plain} on loopback, and prints them: {@code java PrintAlerts.java PORT}. */
public class PrintAlerts {
    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            System.err.println("Usage: java PrintAlerts.java PORT");
            System.exit(2);
        }
        HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0])), 0);
        server.createContext("/", exchange -> {
            String alert = new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
            System.out.printf(
                    "%s %s at %s%n  %s%n",
                    field(alert, "id"), field(alert, "state"), field(alert, "time"), field(alert, "message"));
            // Foreshock posts an alert again until the answer is 2xx.
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        server.start();
        System.out.println("Waiting for alerts at http://127.0.0.1:" + server.getAddress().getPort() + "/");
    }

    /** The JDK has no JSON parser. A real receiver should use one. */
    private static String field(String json, String name) {
        Matcher value = Pattern.compile("\"" + name + "\":\"([^\"]*)\"").matcher(json);
        return value.find() ? value.group(1) : "?";
    }
}
