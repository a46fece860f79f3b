package org.openibrd.config;

import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** An IP address, or a block of them such as 10.0.0.0/24. */
public record Network(InetAddress base, int prefixBits) {
    private static final String BYTE = "(25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])";
    private static final Pattern IPV4 = Pattern.compile("(" + BYTE + "\\.){3}" + BYTE);
    private static final Pattern IPV6 = Pattern.compile("[0-9a-fA-F]{0,4}:[0-9a-fA-F:.]{1,44}");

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
            if (IPV6.matcher(text).matches()) {
                // In brackets, it is an address or an error.
                return Optional.of(InetAddress.getByName("[" + text + "]"));
            }
            return IPV4.matcher(text).matches() ? Optional.of(InetAddress.getByName(text)) : Optional.empty();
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
