package org.openibrd.http;

import java.net.InetAddress;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.openibrd.config.Config;
import org.openibrd.config.Network;
import org.openibrd.config.Settings;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells who is calling. The X-Forwarded headers are believed only from a proxy that the settings name. */
final class Proxies {
    /** What a request says of its way here. The headers' values are joined by commas, or "". */
    record Hop(InetAddress peer, boolean secure, String forwardedFor, String forwardedProto) {}

    private static final Pattern WITH_PORT = Pattern.compile("^(?:\\[(.*)]|([\\d.]+))(?::\\d+)?$");
    private static final Logger LOG = LoggerFactory.getLogger(Proxies.class);

    private final AtomicBoolean warned = new AtomicBoolean();
    private final List<Network> trusted;
    private final boolean plainAllowed;

    Proxies(Config config) {
        trusted = config.get(Settings.WEB_PROXY);
        plainAllowed = config.get(Settings.WEB_ALLOW_PLAIN_HTTP);
    }

    Client client(Hop hop) {
        if (trusted.isEmpty()
                && hop.peer().isLoopbackAddress()
                && !hop.forwardedFor().isEmpty()
                && !warned.getAndSet(true)) {
            LOG.warn("A proxy on this machine is passing requests on. Name it in web.proxy, or else all its visitors "
                    + "share one rate limit, and one of them can keep the others from signing in.");
        }
        // Each proxy adds its caller at the end. What stands before the first stranger is that stranger's own word.
        InetAddress caller = hop.peer();
        for (String entry : entries(hop.forwardedFor()).reversed()) {
            if (!isProxy(caller)) {
                break;
            }
            Optional<InetAddress> earlier =
                    Network.literal(WITH_PORT.matcher(entry).replaceFirst("$1$2"));
            if (earlier.isEmpty()) {
                break;
            }
            caller = earlier.get();
        }
        String scheme = scheme(hop);
        return new Client(caller.getHostAddress(), scheme.isEmpty() ? hop.secure() : scheme.equals("https"));
    }

    /** False for plain HTTP from another machine: one that came round the proxy, or reached the proxy unprotected. */
    boolean admits(Hop hop) {
        boolean near = hop.peer().isLoopbackAddress() || isProxy(hop.peer());
        return plainAllowed || (!scheme(hop).equals("http") && (hop.secure() || near));
    }

    private String scheme(Hop hop) {
        return isProxy(hop.peer()) ? entries(hop.forwardedProto()).getLast().toLowerCase(Locale.ROOT) : "";
    }

    private boolean isProxy(InetAddress address) {
        return trusted.stream().anyMatch(network -> network.contains(address));
    }

    private static List<String> entries(String header) {
        return Arrays.stream(header.split(",", -1)).map(String::strip).toList();
    }
}
