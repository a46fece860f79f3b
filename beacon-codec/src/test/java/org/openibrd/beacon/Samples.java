package org.openibrd.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Made-up beacons of every assigned protocol, and ways to damage their messages. */
final class Samples {
    static final List<Protocol> ASSIGNED = Stream.of(Protocol.values())
            .filter(protocol -> !protocol.id().contains("spare"))
            .toList();

    private static final String LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private static final String DIGITS = "0123456789";
    static final String HEX = DIGITS + "ABCDEF";

    /** An ID, and the summary values that went into it. */
    record Sample(Protocol protocol, HexId id, Map<String, Object> values) {}

    private final Random random;
    private final int country;
    private final HexIdBuilder builder;
    private final Map<String, Object> values = new LinkedHashMap<>();

    private Samples(Protocol protocol, Random random) {
        this.random = random;
        this.country = pick(random, Countries.all()).mid();
        this.builder = HexIdBuilder.of(protocol, country);
        values.put("country", country);
        values.put("protocol", protocol.id());
    }

    static Sample any(Random random) {
        return of(pick(random, ASSIGNED), random);
    }

    static Sample of(Protocol protocol, Random random) {
        Samples samples = new Samples(protocol, random);
        samples.identity(protocol);
        return new Sample(protocol, samples.builder.encode(), samples.values);
    }

    static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static String text(Random random, String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(i -> "" + alphabet.charAt(i))
                .collect(Collectors.joining());
    }

    /** Flips bits of hex text whose first bit has the given number. */
    static String flip(String hex, int firstBit, List<Integer> bits) {
        char[] digits = hex.toCharArray();
        for (int bit : bits) {
            int index = bit - firstBit;
            digits[index / 4] = HEX.charAt(HEX.indexOf(digits[index / 4]) ^ (8 >> (index % 4)));
        }
        return new String(digits);
    }

    /** Checks that the explained fields follow one another and, unless corrected, are the input's own bits. */
    static void assertFieldsSpellTheInput(Beacon beacon) {
        List<BitField> fields = beacon.fields();
        if (beacon.generation().isEmpty()) {
            assertThat(fields).isEmpty();
            return;
        }
        for (int i = 1; i < fields.size(); i++) {
            assertThat(fields.get(i).bits().first())
                    .as(beacon.input())
                    .isEqualTo(fields.get(i - 1).bits().last() + 1);
        }
        assertThat(fields)
                .noneMatch(field -> field.name().isBlank() || field.meaning().isEmpty());
        String input = Typed.compact(beacon.input())
                .chars()
                .mapToObj(
                        digit -> Integer.toBinaryString(16 + HEX.indexOf(digit)).substring(1))
                .collect(Collectors.joining());
        String expected = input.length() > 144 ? input.substring(2) : input;
        String explained = fields.stream().map(BitField::binary).collect(Collectors.joining());
        assertThat(explained).as(beacon.input()).hasSameSizeAs(expected);
        assertThat(explained.equals(expected)).as(beacon.input()).isEqualTo(!beacon.corrected());
    }

    private void identity(Protocol protocol) {
        if (protocol.family() == Protocol.Family.SECOND_GENERATION) {
            tac(0, 65_536).serial(14);
        }
        switch (protocol) {
            case MARITIME_USER -> (random.nextBoolean() ? mmsi() : callsign(word(6))).unit(10);
            case RADIO_CALLSIGN_USER ->
                callsign(text(random, LETTERS, 4) + text(random, DIGITS, random.nextInt(4)))
                        .unit(10);
            case AVIATION_USER -> registration().unit(4);
            case SERIAL_USER_ELT, SERIAL_USER_EPIRB_FLOAT_FREE, SERIAL_USER_EPIRB_NON_FLOAT_FREE, SERIAL_USER_PLB ->
                serial(20).tac(0, 1024);
            case SERIAL_USER_ADDRESS24 -> address().unit(64);
            case SERIAL_USER_OPERATOR -> operator().serial(12).tac(0, 1024);
            case TEST_USER, NATIONAL_USER -> builder.nationalUse(random.nextLong(1L << 46));
            case ORBITOGRAPHY -> builder.label(word(7));
            case STANDARD_MMSI -> mmsi().unit(16);
            case SHIP_SECURITY, RLS_MMSI, SGB_MMSI -> mmsi();
            case STANDARD_ADDRESS24, ELTDT_ADDRESS24 -> address();
            case STANDARD_ELT, STANDARD_EPIRB, STANDARD_PLB, ELTDT_TAC ->
                tac(1, 1023).serial(14);
            case STANDARD_OPERATOR, ELTDT_OPERATOR -> operator().serial(9);
            case NATIONAL_ELT, NATIONAL_EPIRB, NATIONAL_PLB, NATIONAL_TEST -> serial(18);
            case RLS_TAC -> tac(1000 * random.nextInt(1, 4), 960).serial(14);
            case SGB_CALLSIGN -> callsign(word(7));
            case SGB_REGISTRATION -> registration();
            case SGB_ADDRESS24 -> address().operator();
            case SGB_OPERATOR -> operator().unit(4096);
            case STANDARD_TEST, ELTDT_TEST, SGB_SYSTEM -> values.put("test", true);
            default -> values.put("test", false);
        }
    }

    private String word(int longest) {
        return text(random, LETTERS, 1) + text(random, LETTERS + DIGITS + "-/", random.nextInt(longest));
    }

    private <T> Samples with(String key, T value, Consumer<T> setter) {
        setter.accept(value);
        values.put(key, value);
        return this;
    }

    private Samples tac(int from, int count) {
        return with("tac", from + random.nextInt(count), builder::tac);
    }

    private Samples serial(int width) {
        return with("serial", random.nextInt(1 << width), builder::serial);
    }

    private Samples unit(int count) {
        return this.<Integer>with("unit", random.nextInt(count), builder::unit);
    }

    private Samples mmsi() {
        return with("mmsi", country + text(random, DIGITS, 6), builder::mmsi);
    }

    private Samples callsign(String sign) {
        return with("callsign", sign, builder::callsign);
    }

    private Samples registration() {
        return with("registration", word(7), builder::registration);
    }

    private Samples address() {
        return with("address24", "%06X".formatted(random.nextInt(1, 0xFFFFFF)), builder::address24);
    }

    private Samples operator() {
        return with("operator", text(random, LETTERS, 3), builder::operator);
    }
}
