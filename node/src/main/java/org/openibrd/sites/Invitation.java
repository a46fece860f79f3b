package org.openibrd.sites;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.openibrd.text.RefusedException;

/**
 * What a new site needs in order to join: where to call, whom to expect there, and a key that the inviting site has
 * pinned for this one purpose. So even a joining site is known by its key before it says a word.
 */
public final class Invitation {
    private static final String PREFIX = "ibrd1-";
    private static final int PIN_BYTES = 32;

    private final byte[] seed;
    private final String pin;
    private final String address;

    Invitation(byte[] seed, String pin, String address) {
        this.seed = seed.clone();
        this.pin = pin;
        this.address = address;
    }

    public static Invitation parse(String token) {
        try {
            String text = token.replaceAll("\\s", "");
            byte[] bytes =
                    Base64.getUrlDecoder().decode(text.startsWith(PREFIX) ? text.substring(PREFIX.length()) : "");
            int end = bytes.length - Integer.BYTES;
            int addressAt = SiteKey.SEED_BYTES + PIN_BYTES;
            if (end <= addressAt || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
                throw new IllegalArgumentException();
            }
            return new Invitation(
                    Arrays.copyOf(bytes, SiteKey.SEED_BYTES),
                    HexFormat.of().formatHex(bytes, SiteKey.SEED_BYTES, addressAt),
                    new String(bytes, addressAt, end - addressAt, UTF_8));
        } catch (IllegalArgumentException e) {
            throw RefusedException.invalid("That is not an invitation, or part of it was lost. "
                    + "Copy the whole line that 'ibrd site invite' printed.");
        }
    }

    public String token() {
        byte[] where = address.getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(seed.length + PIN_BYTES + where.length + Integer.BYTES);
        bytes.put(seed).put(HexFormat.of().parseHex(pin)).put(where);
        bytes.putInt(checksum(bytes.array(), bytes.position()));
        return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.array());
    }

    /** The key to call with. */
    public SiteKey key(Instant now) {
        return SiteKey.fromSeed(seed, "invitation", "invitation.invalid", now);
    }

    /** The inviting site's pin. */
    public String pin() {
        return pin;
    }

    public String address() {
        return address;
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32 crc = new CRC32();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
