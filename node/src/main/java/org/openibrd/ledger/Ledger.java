package org.openibrd.ledger;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;
import org.openibrd.db.Cached;
import org.openibrd.db.Commits;
import org.openibrd.db.Database;
import org.openibrd.db.Dialect;
import org.openibrd.db.SiteState;
import org.openibrd.jobs.Signal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Every replicated object of a site, and the log of changes that made them. Forms, the API, uploads and peers all write
 * through here: the change, the object's state and its projections commit together or not at all.
 *
 * <p>Any thread may call it. Writes run one at a time across all of a site's processes, and are on disk when they
 * return. A read sees only committed writes, and never waits for one.
 */
public final class Ledger {
    /** The topic of every commit that adds to the log. The topic of an object is its type. */
    public static final String LOG_TOPIC = "ledger_origin";

    private static final Logger LOG = LoggerFactory.getLogger(Ledger.class);

    private final Database database;
    private final String site;
    private final InstantSource clock;
    private final RandomGenerator random;
    private final ObjectTypes types;
    private final BiConsumer<Transaction, String> writeCheck;
    private final Signal grown = new Signal();
    private final Cached<VersionVector> versionVector;
    private final FollowUpErasures erasures = new FollowUpErasures(this);

    public Ledger(Database database, String site, InstantSource clock, RandomGenerator random, ObjectTypes types) {
        this(database, site, clock, random, types, (transaction, type) -> {});
    }

    /**
     * @param writeCheck is given the type of an object that a person is about to change at this site, and may refuse. It
     *     has no say in the changes of other sites or of {@link Author#SYSTEM}
     */
    public Ledger(
            Database database,
            String site,
            InstantSource clock,
            RandomGenerator random,
            ObjectTypes types,
            BiConsumer<Transaction, String> writeCheck) {
        this.writeCheck = writeCheck;
        this.database = database;
        this.site = site;
        this.clock = clock;
        this.random = random;
        this.types = types;
        versionVector = cached(() -> ChangeTable.versionVector(database), LOG_TOPIC);
        database.commits().onCommit(LOG_TOPIC, grown::raise);
    }

    public <T extends @Nullable Object> T write(Function<Transaction, T> work) {
        return database.write(handle -> {
            database.advisoryLock(handle, "ledger");
            Transaction transaction = new Transaction(this, handle);
            T outcome = work.apply(transaction);
            transaction.buffer().flush();
            return outcome;
        });
    }

    public void update(Consumer<Transaction> work) {
        write(transaction -> {
            work.accept(transaction);
            return true;
        });
    }

    /** Begins a draft of changes to the objects whose keys start with these prefixes. */
    public Draft draft(String type, Collection<String> prefixes) {
        return new Draft(this, type, prefixes, ObjectTable.startingWith(database, type, prefixes));
    }

    /** Takes changes from another site. One that cannot be merged is quarantined, and holds up no other. */
    public Receipt receive(List<Change> changes) {
        return Receiver.receive(this, changes);
    }

    /**
     * Makes again any erasure that is known to have happened but has not arrived, and {@link #eraseOrphans erases
     * orphans}. Call it on having caught up with a peer, with this site's version vector. It never fails, since sync must
     * go on regardless.
     */
    public void renewErasures(VersionVector mine) {
        erasures.renew(mine);
    }

    /**
     * Erases the children of erased parents, whichever arrived first. These are ordinary erasures, so they reach sites that
     * do not know the children's type. Call it only when the first copy is complete.
     */
    public void eraseOrphans() {
        erasures.eraseOrphans();
    }

    public State get(Ref ref) {
        return ObjectTable.find(database, ref).map(Stored::state).orElseGet(() -> State.absent(ref));
    }

    /** Every existing object of a type that has few, in the order of their keys. */
    public List<State> all(String type) {
        return startingWith(type, "");
    }

    public List<State> startingWith(String type, String prefix) {
        return existing(ObjectTable.startingWith(database, type, prefix));
    }

    public List<State> startingWith(String type, Collection<String> prefixes) {
        return existing(ObjectTable.startingWith(database, type, prefixes));
    }

    /** For prefixes of one length, which many threads ask for at once. Keep the reader, since that is how they share. */
    public PrefixReader prefixReader(int prefixLength, String... objectTypes) {
        return new PrefixReader(database, prefixLength, List.of(objectTypes));
    }

    /** The next objects of a type in the order of their keys, erased ones too. Start after "". */
    public List<State> page(String type, String afterKey, int limit) {
        return database.read(handle -> ObjectTable.page(handle, type, afterKey, limit)).stream()
                .map(row -> row.decode().state())
                .toList();
    }

    /** As {@link #page}, for a round that one damaged object must not stop. Such an object is given as absent. */
    public List<State> readablePage(String type, String afterKey, int limit) {
        return database.read(handle -> ObjectTable.page(handle, type, afterKey, limit)).stream()
                .map(row -> ObjectQueries.decodeUnlessDamaged(row)
                        .map(Stored::state)
                        .orElseGet(() -> passOver(row.ref())))
                .toList();
    }

    /** An object's changes, oldest first. */
    public List<Change> history(Ref ref) {
        // While a fork is being settled, a change can stand in two origins.
        Set<Long> seen = new HashSet<>();
        return database.read(handle -> ChangeTable.of(handle, ref)).stream()
                .filter(change -> seen.add(change.id()))
                .toList();
    }

    public VersionVector versionVector() {
        return versionVector.get();
    }

    public Optional<Change> change(String origin, long number) {
        return database.read(handle -> ChangeTable.at(handle, origin, number));
    }

    /** Those of an origin's changes with these numbers that can still be read. */
    public List<Change> readableChanges(String origin, long first, long last) {
        return database.read(handle -> ChangeTable.readableRun(handle, origin, first, last));
    }

    /** True if this site holds the very change at this position, and so all before it in its origin. */
    public boolean holds(LogPosition position) {
        return database.read(handle ->
                        ChangeTable.positions(handle, position.origin(), position.number(), position.number()))
                .contains(position);
    }

    /** The head of the queue for a site that holds {@code theirs}: at least one change if it lacks any. */
    public List<Change> lackedBy(VersionVector theirs, int limit, int sizeLimit) {
        VersionVector mine = versionVector();
        return database.read(handle -> ChangeTable.after(handle, mine, theirs, limit, sizeLimit));
    }

    /** Tells whether objects of a type have changed, in any process. */
    public Commits commits() {
        return database.commits();
    }

    /** A value that is read again only when objects of these types, or other topics, have changed. */
    public <T> Cached<T> cached(Supplier<T> read, String... topics) {
        return new Cached<>(database.commits(), read, topics);
    }

    /** Raised when this process {@linkplain Commits#onCommit learns} that the log has grown. */
    public Signal grown() {
        return grown;
    }

    /**
     * Fills any projection that is new to this database. If interrupted, it goes on from where it was. In a large registry,
     * each {@link BackgroundProjection} is left to {@link #finishProjections}.
     */
    public void buildProjections() {
        new ProjectionBuilds(this, database).beforeServing();
    }

    /** Fills those projections until they are done, or {@code goOn} says no after a page. Others may write meanwhile. */
    public void finishProjections(BooleanSupplier goOn) {
        new ProjectionBuilds(this, database).finish(goOn);
    }

    /** For a transaction that loads objects without their projections. All are then new to the database. */
    public void forgetProjections(Handle transaction) {
        ProjectionBuild.forgetAll(transaction);
    }

    public boolean isBuilt(String edition) {
        return SiteState.get(database, ProjectionBuild.name(edition)).isPresent();
    }

    /** True while {@link #finishProjections} has work to do. */
    public boolean isRebuilding() {
        return !new ProjectionBuilds(this, database).areDone();
    }

    /** How much of that work is done. */
    public int percentBuilt() {
        return new ProjectionBuilds(this, database).percentDone();
    }

    /** For reading the tables that are derived from this ledger. */
    public Database database() {
        return database;
    }

    public ObjectTypes types() {
        return types;
    }

    public String site() {
        return site;
    }

    public InstantSource clock() {
        return clock;
    }

    /** A random positive number, for ids and keys. */
    public long newId() {
        return random.nextLong(1, Long.MAX_VALUE);
    }

    void checkWrite(Transaction transaction, String type) {
        writeCheck.accept(transaction, type);
    }

    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    Optional<String> siteState(String name) {
        return database.read(handle -> SiteState.get(handle, name));
    }

    Dialect dialect() {
        return database.dialect();
    }

    private static State passOver(Ref damaged) {
        LOG.warn(
                "The {} {} is damaged, and is passed over. Run 'ibrd sync verify --repair'",
                damaged.type(),
                damaged.key());
        return State.absent(damaged);
    }

    private static List<State> existing(List<Stored> objects) {
        return objects.stream().map(Stored::state).filter(State::exists).toList();
    }
}
