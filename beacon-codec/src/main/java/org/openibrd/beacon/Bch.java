package org.openibrd.beacon;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The three shortened binary BCH codes, each tied to the message bits that it protects. */
final class Bch {
    static final Bch FIRST_FIELD = new Bch("BCH-1", 25, 106, 0x26D9E3L, 3, 0b1000_1001);
    static final Bch SECOND_FIELD = new Bch("BCH-2", 107, 144, 0x1539L, 2, 0b100_0011);
    static final Bch SECOND_GENERATION = new Bch("BCH", 1, 250, 0x1C7EB85DF3C97L, 6, 0b1_0001_1101);

    private final String name;
    private final int first;
    private final int last;
    private final long generator;
    private final int checkWidth;
    private final int capacity;

    /** The number of non-zero elements of the Galois field, and its tables of powers of α and their inverse. */
    private final int order;

    private final int[] power;
    private final int[] log;

    private Bch(String name, int first, int last, long generator, int capacity, int fieldPolynomial) {
        this.name = name;
        this.first = first;
        this.last = last;
        this.generator = generator;
        this.checkWidth = 63 - Long.numberOfLeadingZeros(generator);
        this.capacity = capacity;
        this.order = Integer.highestOneBit(fieldPolynomial) - 1;
        this.power = new int[order];
        this.log = new int[order + 1];
        int element = 1;
        for (int i = 0; i < order; i++) {
            power[i] = element;
            log[element] = i;
            element <<= 1;
            if (element > order) {
                element ^= fieldPolynomial;
            }
        }
    }

    /** Writes the check bits after the data. */
    void sign(Bits bits) {
        bits.set(last - checkWidth + 1, last, 0);
        bits.set(last - checkWidth + 1, last, remainder(bits));
    }

    boolean matches(Bits bits) {
        return remainder(bits) == 0;
    }

    /** Corrects the bits in place, or leaves them as they are if there are too many errors. */
    BchCheck correct(Bits bits) {
        long remainder = remainder(bits);
        if (remainder == 0) {
            return BchCheck.OK;
        }
        int[] locator = errorLocator(syndromes(remainder));
        int errors = locator.length - 1;
        if (errors > capacity) {
            return BchCheck.BAD;
        }
        // Only transmitted bits are tried, so a root in the shortened part leaves the count short.
        List<Integer> wrong = IntStream.rangeClosed(first, last)
                .filter(bit -> evaluate(locator, order - (last - bit)) == 0)
                .boxed()
                .toList();
        if (wrong.size() != errors) {
            return BchCheck.BAD;
        }
        wrong.forEach(bits::flip);
        return new BchCheck(BchCheck.Outcome.FIXED, wrong);
    }

    void explain(Reading in, BchCheck check) {
        in.field(last - checkWidth + 1, last, name + " check bits", unused -> check.inWords());
    }

    /** Reports that nothing from the first protected bit to the end of the input can be trusted. */
    void reject(Reading in, int lastOfInput) {
        in.transmission.bch = List.of(BchCheck.BAD);
        in.note(first, lastOfInput, "Message", BchCheck.BAD.inWords());
        in.problem(
                Problem.Kind.BCH,
                first,
                last,
                "The message has more than " + capacity + " wrong bits, too many to correct, so nothing was decoded.");
    }

    private long remainder(Bits bits) {
        long remainder = 0;
        for (int bit = first; bit <= last; bit++) {
            remainder = (remainder << 1) | bits.get(bit, bit);
            if (remainder >>> checkWidth != 0) {
                remainder ^= generator;
            }
        }
        return remainder;
    }

    /** The generator is zero at α to α^2t, so the remainder has the same values there as the whole word. */
    private int[] syndromes(long remainder) {
        int[] polynomial = new int[checkWidth];
        Arrays.setAll(polynomial, degree -> (int) (remainder >>> degree) & 1);
        int[] syndromes = new int[2 * capacity];
        Arrays.setAll(syndromes, i -> evaluate(polynomial, i + 1));
        return syndromes;
    }

    /** Berlekamp-Massey: the shortest recurrence that yields the syndromes, lowest coefficient first. */
    private int[] errorLocator(int[] syndromes) {
        int[] locator = new int[syndromes.length + 1];
        locator[0] = 1;
        int[] previous = locator.clone();
        int previousDiscrepancy = 1;
        int previousStep = -1;
        int length = 0;
        for (int step = 0; step < syndromes.length; step++) {
            int discrepancy = 0;
            for (int i = 0; i <= length; i++) {
                discrepancy ^= times(locator[i], syndromes[step - i]);
            }
            if (discrepancy == 0) {
                continue;
            }
            int[] before = locator.clone();
            int scale = power[(log[discrepancy] - log[previousDiscrepancy] + order) % order];
            int shift = step - previousStep;
            for (int i = shift; i < locator.length; i++) {
                locator[i] ^= times(scale, previous[i - shift]);
            }
            if (2 * length <= step) {
                length = step + 1 - length;
                previous = before;
                previousDiscrepancy = discrepancy;
                previousStep = step;
            }
        }
        return Arrays.copyOf(locator, length + 1);
    }

    /** Returns a polynomial's value at α to the given exponent. */
    private int evaluate(int[] polynomial, int exponent) {
        int value = 0;
        for (int degree = 0; degree < polynomial.length; degree++) {
            value ^= times(polynomial[degree], power[exponent * degree % order]);
        }
        return value;
    }

    private int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : power[(log[a] + log[b]) % order];
    }
}
