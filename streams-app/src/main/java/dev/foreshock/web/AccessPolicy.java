package dev.foreshock.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.foreshock.settings.InputException;
import dev.foreshock.settings.Settings;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.Header;
import io.javalin.http.UnauthorizedResponse;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The address on which the server listens, and the checks of each request's host name and token. */
final class AccessPolicy {
    private static final Pattern LOOPBACK_NAME = Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]");

    private final InetAddress address;
    private final String host;
    private final List<String> allowedHosts;
    private final @Nullable String token;

    AccessPolicy(Settings settings) {
        host = settings.text("http.host");
        try {
            address = InetAddress.getAllByName(host)[0];
        } catch (UnknownHostException e) {
            throw settings.invalid("http.host", "an address of this machine");
        }
        allowedHosts = settings.texts("http.allowed-hosts").stream()
                .map(AccessPolicy::withoutPort)
                .toList();
        token = settings.optionalText("http.token").orElse(null);
        boolean anonymous = settings.flag("http.allow-anonymous");
        if (!address.isLoopbackAddress() && token == null && !anonymous) {
            throw new InputException("http.host is " + host + ", which other machines can reach. Set http.token, or"
                    + " http.allow-anonymous=true to serve anyone.");
        }
    }

    InetAddress address() {
        return address;
    }

    /** The name by which a browser on this machine finds the server. */
    String host() {
        return address.isAnyLocalAddress() ? "localhost" : host;
    }

    void check(Context request) {
        // Health probes are exempt: they send no token, use an IP address as the host, and learn only whether the
        // instance is up.
        if (request.path().equals(HealthRoutes.LIVE) || request.path().equals(HealthRoutes.READY)) {
            return;
        }
        if (!acceptsHost(request.header(Header.HOST))) {
            throw new ForbiddenResponse(
                    "This host name is not served. Use localhost, or add it to http.allowed-hosts.");
        }
        if (!acceptsLogin(request.header(Header.AUTHORIZATION))) {
            request.header(Header.WWW_AUTHENTICATE, "Basic realm=\"Foreshock\", charset=\"UTF-8\"");
            throw new UnauthorizedResponse("Give http.token as a bearer token, or as the password of any user name.");
        }
    }

    /**
     * Guards against DNS rebinding: another site can resolve its own name to loopback, but the browser still sends that
     * name in the Host header.
     */
    boolean acceptsHost(@Nullable String header) {
        if (!address.isLoopbackAddress() && allowedHosts.isEmpty()) {
            return true;
        }
        String name = header == null ? "" : withoutPort(header);
        return LOOPBACK_NAME.matcher(name).matches() || name.equalsIgnoreCase(host) || allowedHosts.contains(name);
    }

    private boolean acceptsLogin(@Nullable String header) {
        return token == null
                || (header != null && MessageDigest.isEqual(secret(header).getBytes(UTF_8), token.getBytes(UTF_8)));
    }

    private static String secret(String authorization) {
        String[] parts = authorization.strip().split("\\s+", 2);
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1];
        }
        if (parts.length == 2 && parts[0].equalsIgnoreCase("Basic")) {
            try {
                String login = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
                return login.substring(login.indexOf(':') + 1);
            } catch (IllegalArgumentException notBase64) {
                return "";
            }
        }
        return "";
    }

    private static String withoutPort(String host) {
        return host.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
    }
}
