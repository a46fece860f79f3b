package org.openibrd.soap;

import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.openibrd.auth.FederationSecret;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Connection;
import org.openibrd.replication.Feature;
import org.openibrd.replication.PackedChanges;
import org.openibrd.replication.StatusDigest;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.wire.GetChange;
import org.openibrd.sync.wire.GetChangeResponse;
import org.openibrd.sync.wire.GetDigestsResponse;
import org.openibrd.sync.wire.GetObject;
import org.openibrd.sync.wire.GetObjectResponse;
import org.openibrd.sync.wire.GetObjects;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.sync.wire.GetSnapshot;
import org.openibrd.sync.wire.GetSnapshotResponse;
import org.openibrd.sync.wire.Join;
import org.openibrd.sync.wire.JoinResponse;
import org.openibrd.sync.wire.PutObjects;
import org.openibrd.sync.wire.RepairObject;
import org.openibrd.sync.wire.WireDigest;
import org.openibrd.sync.wire.WireReceipt;
import org.openibrd.sync.wire.WireStatus;

/** Calls another site over SOAP. Only the holder of a pinned key can answer. */
public final class SoapRemote implements Connection {
    /** Less than {@link Peer#SILENCE}, so a site that hangs has an error to show by the time it is given up. */
    private static final Duration SHORT_CALL = Duration.ofSeconds(8);

    /** For a call that has the other site read or store a full batch. */
    private static final Duration LONG_CALL = Duration.ofSeconds(30);

    /** What a site is given when it joins. */
    public record Admission(FirstCopy.Welcome welcome, FederationSecret secret) {}

    private final SoapClient soap;

    /** What both sites held when the last wait for changes came to nothing, if the other site understands digests. */
    private volatile VersionVector inStepAt = VersionVector.NONE;

    public SoapRemote(SiteKey own, String address, String pin) {
        this(own, address, pin::equals);
    }

    SoapRemote(SiteKey own, String address, Predicate<String> pinned) {
        soap = new SoapClient(address, PinnedTls.context(own, pinned));
    }

    @Override
    public Status status(Status mine) {
        return soap.call("getStatus", Wire.write(mine), SHORT_CALL, WireStatus.class, Wire::read);
    }

    @Override
    public Delivered put(VersionVector mine, List<Change> changes) {
        PutObjects request = new PutObjects();
        request.getMark().addAll(Wire.write(mine));
        request.getChange().addAll(Wire.writeChanges(changes));
        // The time allowed grows with the size of the batch.
        return soap.call("putObjects", request, SHORT_CALL, WireReceipt.class, Wire::read);
    }

    /** As {@link #put}, for a site that announces {@link Feature#PACKED_CHANGES}. Any other stores nothing. */
    Delivered putPacked(VersionVector mine, List<Change> changes) {
        PutObjects request = new PutObjects();
        request.getMark().addAll(Wire.write(mine));
        request.getPacked().add(PackedChanges.pack(changes));
        return soap.call("putObjects", request, LONG_CALL, WireReceipt.class, Wire::read);
    }

    @Override
    public Batch get(VersionVector mine, int limit, Duration wait) {
        return get(mine, VersionVector.NONE, limit, wait);
    }

    @Override
    public Batch getAhead(VersionVector mine, VersionVector coming, int limit) {
        return get(mine, coming, limit, Duration.ZERO);
    }

    private Batch get(VersionVector mine, VersionVector coming, int limit, Duration wait) {
        GetObjects request = new GetObjects();
        request.getComing().addAll(Wire.write(coming));
        boolean withDigest = !wait.isZero() && !mine.equals(VersionVector.NONE);
        if (withDigest) {
            request.setDigest(StatusDigest.of(mine));
        }
        if (!withDigest || !mine.equals(inStepAt)) {
            request.getMark().addAll(Wire.write(mine));
        }
        request.setLimit(limit);
        request.setAcceptPacked(true);
        request.setWaitSeconds((int) wait.toSeconds());
        return soap.call(
                "getObjects",
                request,
                wait.isZero() ? LONG_CALL : wait.plus(SHORT_CALL),
                GetObjectsResponse.class,
                answer -> {
                    Batch batch = Wire.read(answer);
                    boolean inStep = withDigest && request.getDigest().equals(answer.getDigest());
                    inStepAt = inStep ? mine : VersionVector.NONE;
                    return inStep ? new Batch(batch.changes(), batch.complete(), mine) : batch;
                });
    }

    @Override
    public Optional<Change> change(String origin, long number) {
        GetChange request = new GetChange();
        request.setOrigin(origin);
        request.setNumber(number);
        return soap.call(
                "getChange",
                request,
                SHORT_CALL,
                GetChangeResponse.class,
                answer -> Optional.ofNullable(answer.getChange()).map(Wire::read));
    }

    @Override
    public Chunk snapshot(String cursor, int limit) {
        GetSnapshot request = new GetSnapshot();
        request.setFormat(Feature.SNAPSHOT.wireName());
        request.setCursor(cursor);
        request.setLimit(limit);
        return soap.callForBytes(
                "getSnapshot",
                request,
                LONG_CALL,
                GetSnapshotResponse.class,
                "chunk",
                GetSnapshotResponse::setChunk,
                answer -> new Chunk(
                        Wire.required(answer.getChunk(), "chunk"), Wire.required(answer.getSha256(), "sha256")));
    }

    @Override
    public Digests digests(Repairs.Range range, boolean itemise, boolean withHistory) {
        return soap.call(
                "getDigests",
                DigestWire.write(range, itemise, withHistory),
                LONG_CALL,
                GetDigestsResponse.class,
                DigestWire::read);
    }

    @Override
    public List<Change> changes(Ref object) {
        GetObject request = new GetObject();
        request.setType(object.type());
        request.setKey(object.key());
        return soap.call(
                "getObject",
                request,
                LONG_CALL,
                GetObjectResponse.class,
                answer -> Wire.readChanges(answer.getChange()));
    }

    @Override
    public String repair(Ref object, List<Change> good) {
        RepairObject request = new RepairObject();
        request.setObject(DigestWire.write(object));
        request.getChange().addAll(Wire.writeChanges(good));
        return soap.call(
                "repairObject",
                request,
                LONG_CALL,
                WireDigest.class,
                answer -> DigestWire.read(answer).value());
    }

    /** Asks to be added to the federation. This remote must have been made with an invitation's key. */
    public Admission join(String name, String ownAddress, X509Certificate certificate, String url) {
        Join request = new Join();
        request.setName(name);
        request.setAddress(ownAddress);
        request.setUrl(url);
        request.setCertificate(Pem.write(certificate));
        return soap.call(
                "join",
                request,
                LONG_CALL,
                JoinResponse.class,
                answer -> new Admission(
                        new FirstCopy.Welcome(
                                answer.getSite().stream().map(Wire::read).toList(), answer.getChanges()),
                        new FederationSecret(Wire.required(answer.getSecret(), "secret"))));
    }

    @Override
    public void close() {
        soap.close();
    }
}
