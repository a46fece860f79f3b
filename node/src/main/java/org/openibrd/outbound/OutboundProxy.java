package org.openibrd.outbound;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openibrd.config.Network;
import org.openibrd.text.RefusedException;

/**
 * The HTTP proxy through which this site calls other machines, from HTTPS_PROXY and NO_PROXY. The proxy only carries the
 * bytes of a TLS call: the site still checks the key at the other end.
 *
 * @param authorization the value of Proxy-Authorization, if the variable holds a user name
 */
public record OutboundProxy(InetSocketAddress address, Optional<String> authorization) {
    private static final String LOOPBACK = "localhost, 127.0.0.0/8, ::1";

    /** Empty if that host is called directly. */
    public static Optional<OutboundProxy> towards(String host, Map<String, String> environment) {
        String proxy = variable(environment, "https_proxy").orElse("").strip();
        String name = host.replaceAll("[\\[\\]]", "").toLowerCase(Locale.ROOT);
        boolean direct = Arrays.stream(
                        variable(environment, "no_proxy").orElse(LOOPBACK).split("[,\\s]+", -1))
                .anyMatch(exception -> covers(exception.toLowerCase(Locale.ROOT), name));
        return proxy.isEmpty() || direct ? Optional.empty() : Optional.of(parse(proxy));
    }

    /** Without the password. */
    @Override
    public String toString() {
        return address.getHostString() + ":" + address.getPort();
    }

    private static Optional<String> variable(Map<String, String> environment, String name) {
        return Optional.ofNullable(environment.getOrDefault(name, environment.get(name.toUpperCase(Locale.ROOT))));
    }

    private static boolean covers(String exception, String host) {
        Optional<InetAddress> literal = Network.literal(host);
        if (literal.isPresent() && !exception.equals("*")) {
            try {
                return Network.parse(exception).contains(literal.get());
            } catch (IllegalArgumentException aName) {
                return false;
            }
        }
        String domain = exception.replaceFirst("^\\*?\\.", "");
        return exception.equals("*") || host.equals(domain) || (!domain.isEmpty() && host.endsWith("." + domain));
    }

    private static OutboundProxy parse(String text) {
        try {
            URI url = new URI(text.contains("://") ? text : "http://" + text);
            if (!"http".equalsIgnoreCase(url.getScheme()) || url.getHost() == null) {
                throw malformed();
            }
            return new OutboundProxy(
                    InetSocketAddress.createUnresolved(url.getHost(), url.getPort() < 0 ? 80 : url.getPort()),
                    Optional.ofNullable(url.getUserInfo())
                            .map(user -> "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8))));
        } catch (URISyntaxException | IllegalArgumentException quotesThePassword) {
            throw malformed();
        }
    }

    private static RefusedException malformed() {
        return RefusedException.unavailable(
                "HTTPS_PROXY cannot be used. Write it as http://HOST:PORT, or http://USER:PASSWORD@HOST:PORT.");
    }
}
