package org.openibrd.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bouncycastle.util.IPAddress;

/** An IP address, or a block of them such as 10.0.0.0/24. */
public record Network(InetAddress base, int prefixBits) {
    public static Network parse(String text) {
        String[] parts = text.split("/", 2);
        Optional<InetAddress> base = literal(parts[0]);
        int all = base.map(address -> address.getAddress().length * Byte.SIZE).orElse(0);
        int bits = parts.length == 1 ? all : parts[1].matches("\\d{1,3}") ? Integer.parseInt(parts[1]) : 0;
        if (bits < 1 || bits > all) {
            throw new IllegalArgumentException("IP addresses or networks such as 10.0.0.0/24, with commas between");
        }
        return new Network(base.orElseThrow(), bits);
    }

    /** The address that the text spells. A host name gives none, and is never looked up. */
    public static Optional<InetAddress> literal(String text) {
        try {
            return IPAddress.isValid(text) ? Optional.of(InetAddress.getByName(text)) : Optional.empty();
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }

    /** True if only this machine can reach the host. */
    public static boolean isLoopback(String host) {
        return host.equalsIgnoreCase("localhost")
                || literal(host).filter(InetAddress::isLoopbackAddress).isPresent();
    }

    /** True if nobody on the network can read or change what is sent to this URL. */
    public static boolean isHttpsOrLoopback(String url) {
        try {
            URI parsed = new URI(url);
            return parsed.getHost() != null
                    && ("https".equals(parsed.getScheme())
                            || ("http".equals(parsed.getScheme())
                                    && isLoopback(parsed.getHost().replaceAll("[\\[\\]]", ""))));
        } catch (URISyntaxException e) {
            return false;
        }
    }

    /** What the addresses of one subscriber share. One IPv6 subscriber has an entire /64 of addresses. */
    public static String subscriber(String address) {
        return Arrays.stream(address.split(":", -1)).limit(4).collect(Collectors.joining(":"));
    }

    public boolean contains(InetAddress address) {
        byte[] ours = base.getAddress();
        byte[] theirs = address.getAddress();
        return ours.length == theirs.length
                && new BigInteger(1, ours).xor(new BigInteger(1, theirs)).bitLength()
                        <= ours.length * Byte.SIZE - prefixBits;
    }
}
