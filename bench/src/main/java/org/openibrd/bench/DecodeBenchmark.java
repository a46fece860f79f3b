package org.openibrd.bench;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.InputForm;
import org.openibrd.beacon.MessageBuilder;
import org.openibrd.beacon.Position;
import org.openibrd.beacon.Protocol;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Decodings a second on one thread. The inputs are a seeded mix of protocols and countries, so that no branch is always
 * taken, and {@link Beacon#decode} does all of its work before it returns.
 */
@BenchmarkMode(Mode.Throughput)
@OutputTimeUnit(TimeUnit.SECONDS)
@State(Scope.Thread)
@Threads(1)
@Fork(2)
@Warmup(iterations = 3, time = 2)
@Measurement(iterations = 5, time = 2)
public class DecodeBenchmark {
    private static final int INPUTS = 1 << 16;

    private final String[] ids = new String[INPUTS];
    private final String[] messages = new String[INPUTS];
    private int next;

    public DecodeBenchmark() {
        Random random = new Random(406);
        for (int i = 0; i < INPUTS; i++) {
            HexId id = anyId(random);
            Position position = new Position(random.nextDouble(-80, 80), random.nextDouble(-170, 170));
            ids[i] = id.digits();
            messages[i] = MessageBuilder.of(id).position(position).encode(InputForm.MSG30);
        }
        if (!Stream.of(ids, messages)
                .flatMap(Stream::of)
                .allMatch(input -> Beacon.decode(input).valid())) {
            throw new IllegalStateException("An invalid input would be measured on a shorter path");
        }
    }

    @Benchmark
    public Beacon idOf15Digits() {
        return Beacon.decode(ids[next++ & (INPUTS - 1)]);
    }

    @Benchmark
    public Beacon messageOf30Digits() {
        return Beacon.decode(messages[next++ & (INPUTS - 1)]);
    }

    private static HexId anyId(Random random) {
        int country =
                Countries.all().get(random.nextInt(Countries.all().size())).mid();
        int tac = random.nextInt(1, 900);
        int serial = random.nextInt(1, 16_000);
        String mmsi = country + Integer.toString(random.nextInt(100_000, 1_000_000));
        String address = Integer.toHexString(random.nextInt(0x10_0000, 0xF0_0000));
        List<HexIdBuilder> choices = List.of(
                HexIdBuilder.of(Protocol.MARITIME_USER, country).mmsi(mmsi).unit(0),
                HexIdBuilder.of(Protocol.RADIO_CALLSIGN_USER, country)
                        .callsign("MABC" + tac)
                        .unit(0),
                HexIdBuilder.of(Protocol.AVIATION_USER, country)
                        .registration("N" + serial)
                        .unit(0),
                HexIdBuilder.of(Protocol.SERIAL_USER_PLB, country).tac(tac).serial(serial),
                HexIdBuilder.of(Protocol.STANDARD_MMSI, country).mmsi(mmsi).unit(0),
                HexIdBuilder.of(Protocol.STANDARD_ADDRESS24, country).address24(address),
                HexIdBuilder.of(Protocol.STANDARD_EPIRB, country).tac(tac).serial(serial),
                HexIdBuilder.of(Protocol.NATIONAL_PLB, country).serial(serial),
                HexIdBuilder.of(Protocol.RLS_TAC, country).tac(3000 + tac).serial(serial),
                HexIdBuilder.of(Protocol.ELTDT_ADDRESS24, country).address24(address));
        return choices.get(random.nextInt(choices.size())).encode();
    }
}
