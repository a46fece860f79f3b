package org.openibrd.soap;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import jakarta.jws.WebService;
import jakarta.xml.soap.SOAPConstants;
import jakarta.xml.soap.SOAPException;
import jakarta.xml.soap.SOAPFactory;
import jakarta.xml.ws.WebServiceContext;
import jakarta.xml.ws.soap.SOAPFaultException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.openibrd.journal.Entry;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.DamagedRowException;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.Repairs;
import org.openibrd.ledger.VersionVector;
import org.openibrd.replication.Backlog;
import org.openibrd.replication.Feature;
import org.openibrd.replication.Peers;
import org.openibrd.replication.Remote;
import org.openibrd.replication.Responder;
import org.openibrd.replication.StatusDigest;
import org.openibrd.replication.Store;
import org.openibrd.sites.Membership;
import org.openibrd.sites.Sites;
import org.openibrd.sync.wire.GetChange;
import org.openibrd.sync.wire.GetChangeResponse;
import org.openibrd.sync.wire.GetDigests;
import org.openibrd.sync.wire.GetDigestsResponse;
import org.openibrd.sync.wire.GetObject;
import org.openibrd.sync.wire.GetObjectResponse;
import org.openibrd.sync.wire.GetObjects;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.sync.wire.GetSnapshot;
import org.openibrd.sync.wire.GetSnapshotResponse;
import org.openibrd.sync.wire.Join;
import org.openibrd.sync.wire.JoinResponse;
import org.openibrd.sync.wire.PutObject;
import org.openibrd.sync.wire.PutObjects;
import org.openibrd.sync.wire.Refused;
import org.openibrd.sync.wire.RepairObject;
import org.openibrd.sync.wire.SyncFault;
import org.openibrd.sync.wire.SyncPort;
import org.openibrd.sync.wire.WireDigest;
import org.openibrd.sync.wire.WireReceipt;
import org.openibrd.sync.wire.WireStatus;
import org.openibrd.text.RefusedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The operations of the WSDL. Each checks who may call it, converts, and leaves the work to the {@link Responder}.
 *
 * <p>One instance answers all calls at once. The context gives each thread its own caller.
 */
@WebService(
        endpointInterface = "org.openibrd.sync.wire.SyncPort",
        targetNamespace = "urn:openibrd:sync:1",
        serviceName = "SyncService",
        portName = "SyncPort")
public final class SyncEndpoint implements SyncPort {
    private static final Logger LOG = LoggerFactory.getLogger(SyncEndpoint.class);

    /** Less than a caller waits for its answer. */
    private static final Duration LONGEST_TURN = Duration.ofSeconds(20);

    /** An answer, and for the SOAP log how many changes the call carried. */
    private record Counted<T>(T answer, int changes) {}

    private final Responder responder;
    private final Store store;
    private final Admissions admissions;
    private final Sites sites;
    private final Peers peers;
    private final Journal journal;

    /** Why each caller's last call was refused, so that a refusal that goes on is logged once. */
    private final Map<String, String> lastRefusal = new ConcurrentHashMap<>();

    /** When a master returns, all its slaves deliver at once. Their batches wait here while they are still small. */
    private final Semaphore unpacking = new Semaphore(2, true);

    @Resource
    private @Nullable WebServiceContext context;

    public SyncEndpoint(
            Responder responder, Store store, Admissions admissions, Sites sites, Peers peers, Journal journal) {
        this.responder = responder;
        this.store = store;
        this.admissions = admissions;
        this.sites = sites;
        this.peers = peers;
        this.journal = journal;
    }

    @Override
    public WireStatus getStatus(WireStatus request) throws SyncFault {
        return forMember("getStatus", site -> Wire.write(responder.status(site, Wire.read(request))), answer -> 0);
    }

    @Override
    public WireReceipt putObject(PutObject request) throws SyncFault {
        return forMember(
                "putObject", site -> Wire.write(responder.put(List.of(Wire.read(request.getChange())))), answer -> 1);
    }

    @Override
    public WireReceipt putObjects(PutObjects request) throws SyncFault {
        return forMember(
                        "putObjects",
                        site -> request.getPacked().isEmpty() ? deliver(site, request) : deliverInTurn(site, request),
                        Counted::changes)
                .answer();
    }

    @Override
    public GetObjectResponse getObject(GetObject request) throws SyncFault {
        return forMember(
                "getObject",
                site -> {
                    Ref object = DigestWire.ref(request.getType(), request.getKey());
                    GetObjectResponse response = new GetObjectResponse();
                    response.getChange().addAll(Wire.writeChanges(store.changes(object)));
                    return response;
                },
                answer -> answer.getChange().size());
    }

    @Override
    public GetObjectsResponse getObjects(GetObjects request) throws SyncFault {
        return forMember("getObjects", site -> nextBatch(site, request), Counted::changes)
                .answer();
    }

    @Override
    public GetChangeResponse getChange(GetChange request) throws SyncFault {
        return forMember(
                "getChange",
                site -> {
                    GetChangeResponse response = new GetChangeResponse();
                    responder
                            .change(Wire.required(request.getOrigin(), "origin"), request.getNumber())
                            .ifPresent(change -> response.setChange(Wire.write(change)));
                    return response;
                },
                answer -> answer.getChange() == null ? 0 : 1);
    }

    @Override
    public GetDigestsResponse getDigests(GetDigests request) throws SyncFault {
        return forMember(
                "getDigests",
                site -> DigestWire.write(store.digests(
                        DigestWire.read(request), request.isItemise(), Boolean.TRUE.equals(request.isHistory()))),
                answer -> 0);
    }

    @Override
    public WireDigest repairObject(RepairObject request) throws SyncFault {
        return forMember(
                "repairObject",
                site -> {
                    Ref object = DigestWire.read(Wire.required(request.getObject(), "object"));
                    String digest = store.repair(object, Wire.readChanges(request.getChange()));
                    return DigestWire.write(new Repairs.Digest(object, digest));
                },
                answer -> Math.max(1, request.getChange().size()));
    }

    @Override
    public JoinResponse join(Join request) throws SyncFault {
        return answer("join", () -> admissions.admit(caller(), request), answer -> 1);
    }

    @Override
    public GetSnapshotResponse getSnapshot(GetSnapshot request) throws SyncFault {
        return forMember(
                "getSnapshot",
                site -> {
                    if (!Feature.SNAPSHOT.wireName().equals(request.getFormat())) {
                        throw RefusedException.invalid("This site gives no snapshot in that format.");
                    }
                    Remote.Chunk chunk =
                            responder.snapshot(Wire.required(request.getCursor(), "cursor"), request.getLimit());
                    GetSnapshotResponse response = new GetSnapshotResponse();
                    response.setChunk(chunk.bytes());
                    response.setSha256(chunk.sha256());
                    return response;
                },
                // The SOAP log shows each snapshot once.
                answer -> request.getCursor().isEmpty() ? 1 : 0);
    }

    private Counted<WireReceipt> deliverInTurn(String site, PutObjects request) {
        try {
            if (!unpacking.tryAcquire(LONGEST_TURN.toMillis(), TimeUnit.MILLISECONDS)) {
                throw RefusedException.unavailable("Site " + sites.self() + " is busy with other sites' changes.");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw RefusedException.unavailable("Site " + sites.self() + " is stopping.", e);
        }
        try {
            return deliver(site, request);
        } finally {
            unpacking.release();
        }
    }

    private Counted<WireReceipt> deliver(String site, PutObjects request) {
        List<Change> changes = Wire.readChanges(request.getChange(), request.getPacked());
        Remote.Delivered delivered = responder.put(site, Wire.readVersionVector(request.getMark()), changes);
        return new Counted<>(Wire.write(delivered), changes.size());
    }

    private Counted<GetObjectsResponse> nextBatch(String site, GetObjects request) {
        VersionVector theirs = Wire.readVersionVector(request.getMark());
        if (request.getDigest() != null && request.getMark().isEmpty()) {
            theirs = responder.versionVector();
            if (!StatusDigest.of(theirs).equals(request.getDigest())) {
                return new Counted<>(Wire.write(new Remote.Batch(List.of(), false, theirs)), 0);
            }
        }
        Backlog backlog = request.getComing().isEmpty()
                ? responder.get(site, theirs, Duration.ofSeconds(request.getWaitSeconds()))
                : responder.getAhead(site, theirs, Wire.readVersionVector(request.getComing()));
        Counted<GetObjectsResponse> counted;
        if (Boolean.TRUE.equals(request.isAcceptPacked()) && backlog.isWorthPacking()) {
            Backlog.Packed batch = backlog.packed(request.getLimit());
            counted = new Counted<>(Wire.write(batch), batch.changes());
        } else {
            Remote.Batch batch = backlog.batch(request.getLimit());
            counted = new Counted<>(Wire.write(batch), batch.changes().size());
            if (request.getDigest() != null
                    && batch.changes().isEmpty()
                    && batch.versionVector().equals(theirs)) {
                counted.answer().getMark().clear();
                counted.answer().setDigest(request.getDigest());
            }
        }
        // The batch may hold the caller's own removal, or changes that came after a pause.
        if (sites.withPin(caller().pin()).isEmpty()) {
            throw RefusedException.forbidden(Membership.REMOVED);
        }
        requireUnpaused(site);
        return counted;
    }

    private <T> T forMember(String operation, Function<String, T> work, Function<T, Integer> carried) throws SyncFault {
        return answer(
                operation,
                () -> {
                    String site = caller().site()
                            .orElseThrow(() -> RefusedException.forbidden("An invitation allows only joining."));
                    requireUnpaused(site);
                    return work.apply(site);
                },
                carried);
    }

    private void requireUnpaused(String site) {
        if (peers.isPaused(site)) {
            throw RefusedException.unavailable(
                    "Site " + sites.self() + " has paused sync with this site. Resume it there.");
        }
    }

    /** Logs calls that carry changes or fail. Left to itself, Metro would put any exception's message in the fault. */
    private <T> T answer(String operation, Supplier<T> work, Function<T, Integer> carried) throws SyncFault {
        long start = System.nanoTime();
        try {
            T answer = work.get();
            lastRefusal.remove(caller().getName());
            if (carried.apply(answer) > 0) {
                log(operation, "", carried.apply(answer), start);
            }
            return answer;
        } catch (RuntimeException e) {
            if (!(e instanceof RefusedException)) {
                LOG.error("{} failed", operation, e);
            }
            RefusedException refusal = switch (e) {
                case RefusedException known -> known;
                case DamagedRowException damage ->
                    RefusedException.unavailable(damage.withRemedy("site " + sites.self()));
                default -> RefusedException.unavailable("The call failed. That site's log has the details.");
            };
            String why = String.valueOf(refusal.getMessage());
            if (!why.equals(lastRefusal.put(caller().getName(), why))) {
                log(operation + " refused", why, 0, start);
            }
            throw fault(refusal);
        }
    }

    /** SOAP 1.1 has Server for a call that may succeed later, and Client for the rest. Metro takes it from the cause. */
    private static SyncFault fault(RefusedException refusal) {
        Refused detail = new Refused();
        detail.setKind(refusal.kind().name());
        if (refusal.kind() == RefusedException.Kind.UNAVAILABLE) {
            return new SyncFault(refusal.getMessage(), detail);
        }
        QName client = new QName(SOAPConstants.URI_NS_SOAP_1_1_ENVELOPE, "Client");
        try {
            return new SyncFault(
                    refusal.getMessage(),
                    detail,
                    new SOAPFaultException(SOAPFactory.newInstance().createFault(refusal.getMessage(), client)));
        } catch (SOAPException e) {
            throw new IllegalStateException("A fault cannot be made", e);
        }
    }

    private void log(String event, String detail, int changes, long start) {
        journal.add(
                Entry.Kind.SOAP,
                caller().getName(),
                caller().address(),
                event,
                detail,
                changes,
                Duration.ofNanos(System.nanoTime() - start));
    }

    private Caller caller() {
        return (Caller) requireNonNull(context).getUserPrincipal();
    }
}
