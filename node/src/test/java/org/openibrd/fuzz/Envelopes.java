package org.openibrd.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Gives a fuzzer's bytes the checksums and the compression that it cannot guess, so that they reach the parser. */
final class Envelopes {
    static final String INVITATION = "ibrd1-";

    private static final BigInteger BCH1 = BigInteger.valueOf(0x26D9E3);
    private static final BigInteger BCH2 = BigInteger.valueOf(0x1539);

    private Envelopes() {}

    /** The bytes as an ID and as a message of each generation. The message of 51 digits has no check bits. */
    static List<String> beaconForms(byte[] input) {
        byte[] bytes = Arrays.copyOf(input, 26);
        String digits = HexFormat.of().formatHex(bytes);
        BigInteger bits = new BigInteger(1, bytes, 0, 15);
        BigInteger first = withCheckBits(bits.shiftRight(59), BCH1);
        BigInteger second = withCheckBits(bits.shiftRight(12).mod(BigInteger.TWO.pow(26)), BCH2);
        String message = "%030X".formatted(first.shiftLeft(38).or(second));
        return List.of(
                digits.substring(0, 15),
                digits.substring(0, 23),
                message.substring(0, 22),
                message,
                digits.substring(0, 51));
    }

    /** An archive of the input's parts. Each part starts with a line of "=== " and its name. */
    static byte[] zip(byte[] input) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Set<String> names = new HashSet<>();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (String part : new String(input, ISO_8859_1).split("(?m)^=== ")) {
                int end = part.indexOf('\n');
                if (end > 0 && end < 1000 && names.add(part.substring(0, end))) {
                    zip.putNextEntry(new ZipEntry(part.substring(0, end)));
                    zip.write(part.substring(end + 1).getBytes(ISO_8859_1));
                }
            }
        }
        return bytes.toByteArray();
    }

    static byte[] gzip(byte[] input) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream gzip = new GZIPOutputStream(bytes)) {
            gzip.write(input);
        }
        return bytes.toByteArray();
    }

    static String invitation(byte[] input) {
        CRC32 crc = new CRC32();
        crc.update(input);
        ByteBuffer bytes = ByteBuffer.allocate(input.length + Integer.BYTES);
        bytes.put(input).putInt((int) crc.getValue());
        return INVITATION + Base64.getUrlEncoder().encodeToString(bytes.array());
    }

    private static BigInteger withCheckBits(BigInteger data, BigInteger generator) {
        BigInteger shifted = data.shiftLeft(generator.bitLength() - 1);
        BigInteger remainder = shifted;
        while (remainder.bitLength() >= generator.bitLength()) {
            remainder = remainder.xor(generator.shiftLeft(remainder.bitLength() - generator.bitLength()));
        }
        return shifted.or(remainder);
    }
}
