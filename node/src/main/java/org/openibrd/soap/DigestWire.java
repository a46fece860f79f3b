package org.openibrd.soap;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.replication.Store;
import org.openibrd.sync.wire.GetDigests;
import org.openibrd.sync.wire.GetDigestsResponse;
import org.openibrd.sync.wire.WireDigest;
import org.openibrd.sync.wire.WireRef;

/** As {@link Wire}, for the messages of verifying. */
final class DigestWire {
    private DigestWire() {}

    static GetDigests write(Repairs.Range range, boolean itemise, boolean withHistory) {
        GetDigests wire = new GetDigests();
        range.after().ifPresent(ref -> wire.setAfter(write(ref)));
        range.through().ifPresent(ref -> wire.setThrough(write(ref)));
        wire.setItemise(itemise);
        wire.setHistory(withHistory ? Boolean.TRUE : null);
        return wire;
    }

    static Repairs.Range read(GetDigests wire) {
        return new Repairs.Range(
                Optional.ofNullable(wire.getAfter()).map(DigestWire::read),
                Optional.ofNullable(wire.getThrough()).map(DigestWire::read));
    }

    static GetDigestsResponse write(Store.Digests digests) {
        GetDigestsResponse wire = new GetDigestsResponse();
        wire.getMark().addAll(Wire.write(digests.versionVector()));
        wire.setDigest(digests.digest());
        wire.setHistory(orAbsent(digests.history()));
        digests.objects().forEach(each -> wire.getObject().add(write(each)));
        return wire;
    }

    static Store.Digests read(GetDigestsResponse wire) {
        return new Store.Digests(
                Wire.readVersionVector(wire.getMark()),
                Wire.required(wire.getDigest(), "digest"),
                requireNonNullElse(wire.getHistory(), ""),
                wire.getObject().stream().map(DigestWire::read).toList());
    }

    static WireDigest write(Repairs.Digest digest) {
        WireDigest wire = new WireDigest();
        wire.setType(digest.object().type());
        wire.setKey(digest.object().key());
        wire.setDigest(digest.value());
        wire.setHistory(orAbsent(digest.history()));
        return wire;
    }

    static Repairs.Digest read(WireDigest wire) {
        return new Repairs.Digest(
                ref(wire.getType(), wire.getKey()),
                Wire.required(wire.getDigest(), "digest"),
                requireNonNullElse(wire.getHistory(), ""));
    }

    /** A strict client of release 1.0.0 never asks for a history, and would refuse the attribute. */
    private static @Nullable String orAbsent(String history) {
        return history.isEmpty() ? null : history;
    }

    static WireRef write(Ref ref) {
        WireRef wire = new WireRef();
        wire.setType(ref.type());
        wire.setKey(ref.key());
        return wire;
    }

    static Ref read(WireRef wire) {
        return ref(wire.getType(), wire.getKey());
    }

    static Ref ref(@Nullable String type, @Nullable String key) {
        return new Ref(Wire.required(type, "type"), Wire.required(key, "key"));
    }
}
