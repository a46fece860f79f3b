package org.openibrd.accounts;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.HexId;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.State;
import org.openibrd.ledger.VersionVector;
import org.openibrd.registry.Credentials;
import org.openibrd.registry.Dossier;
import org.openibrd.registry.Field;
import org.openibrd.registry.Registration;
import org.openibrd.registry.RegistrationKey;
import org.openibrd.registry.RegistrationState;
import org.openibrd.registry.RegistrationWriter;
import org.openibrd.registry.Registrations;
import org.openibrd.registry.Registry;
import org.openibrd.sites.FirstCopy;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;
import org.slf4j.LoggerFactory;

/** Signing in and out: users by name, owners by hex ID or e-mail address. Every attempt is logged (D.001 4.2 and 5.2). */
public final class SignIns {
    static final String USER = "user ";
    private static final String OWNER = "owner ";
    static final String UNKNOWN = "(unknown)";

    public sealed interface Outcome {
        record Opened(String token, Actor actor) implements Outcome {}

        /** The password is right. The ticket is for {@link SecondSteps#forCode}. */
        record CodeNeeded(String ticket) implements Outcome {}

        /** A second factor is to be set up first. The ticket is for {@link SecondSteps#forEnrolment}. */
        record EnrolmentNeeded(String ticket) implements Outcome {}

        /** The name or the password is wrong. Which, is not told. */
        record Wrong() implements Outcome {}

        record Locked() implements Outcome {}
    }

    /** Someone who is signed in, and whether they have accepted their disclaimer since. */
    public record Present(Actor actor, boolean accepted) {}

    private final Ledger ledger;
    private final FirstCopy firstCopy;
    private final Accounts accounts;
    private final Passwords passwords;
    private final Sessions sessions;
    private final Admission admission;
    private final SecondFactors factors;
    private final Lockouts lockouts;
    private final Journal journal;
    private final KnownBrowsers browsers;
    private final AccountSignIns ownerAccounts;

    public SignIns(
            Ledger ledger,
            FirstCopy firstCopy,
            Accounts accounts,
            Passwords passwords,
            Sessions sessions,
            Admission admission,
            SecondFactors factors,
            Lockouts lockouts,
            Journal journal,
            AccountSignIns ownerAccounts,
            FederationSecret secret) {
        this.ownerAccounts = ownerAccounts;
        this.ledger = ledger;
        this.firstCopy = firstCopy;
        this.accounts = accounts;
        this.passwords = passwords;
        this.sessions = sessions;
        this.admission = admission;
        this.factors = factors;
        this.lockouts = lockouts;
        this.journal = journal;
        this.browsers = new KnownBrowsers(accounts, secret);
    }

    public Outcome signIn(String name, String password, String address) {
        return signIn(name, password, address, "");
    }

    /** {@code device} is the browser's cookie from {@link #remember}, or "". */
    public Outcome signIn(String name, String password, String address, String device) {
        // Until its snapshot is stored a new site knows nobody, and must not call a right password wrong.
        if (ledger.versionVector().equals(VersionVector.NONE)) {
            firstCopy.requireComplete();
        }
        if (!EmailAddresses.isWellFormed(name.strip())) {
            return byName(name, password, address, device);
        }
        // A user's name may be an e-mail address too, and that user may own beacons.
        if (accounts.named(name).isPresent()) {
            Outcome asUser = byName(name, password, address, device);
            boolean refused = asUser instanceof Outcome.Wrong || asUser instanceof Outcome.Locked;
            if (!refused || !ownerAccounts.exists(name)) {
                return asUser;
            }
        }
        return ownerAccounts.signIn(name, password, address);
    }

    private Outcome byName(String name, String password, String address, String device) {
        Optional<HexId> id = HexId.parse(name);
        // What was typed as a name may be a password, so only real names are logged or counted in the clear.
        String logged = id.map(Registrations::prefix)
                .orElseGet(() -> accounts.named(name).isPresent() ? name.strip() : UNKNOWN);
        Optional<Dossier> dossier = id.flatMap(this::dossier);
        boolean real = id.isPresent() ? dossier.isPresent() : !logged.equals(UNKNOWN);
        String counted = real
                ? browsers.find(device, name).map(Lockouts::subject).orElse(logged)
                : Lockouts.UNKNOWN
                        + Tokens.sha256(name.strip().toLowerCase(Locale.ROOT)).substring(0, 6);
        Outcome outcome = lockouts.oneAtATime(
                counted,
                () -> dossier.isPresent()
                        ? asOwner(dossier.get(), password, address)
                        : asUser(name, counted, password, address));
        journal.access(logged, address, event(outcome));
        return outcome instanceof Outcome.Wrong && lockouts.isLocked(counted) ? new Outcome.Locked() : outcome;
    }

    /** The provider's word stands for the password. It stands for a second factor only if it says that it checked one. */
    public Outcome afterSingleSignOn(Account account, boolean hadSecondFactor, String address) {
        String subject = USER + account.name();
        Actor user = new Actor.User(account, address);
        Outcome outcome = hadSecondFactor
                ? admission.open(subject, account.passwordVersion(), user)
                : admission.afterPassword(subject, account.passwordVersion(), user);
        journal.access(account.name(), address, event(outcome));
        return outcome;
    }

    static String event(Outcome outcome) {
        return switch (outcome) {
            case Outcome.Opened opened -> "sign-in";
            case Outcome.CodeNeeded code -> "second factor asked for";
            case Outcome.EnrolmentNeeded enrolment -> "second factor to be set up";
            case Outcome.Wrong wrong -> "sign-in failed";
            case Outcome.Locked locked -> "sign-in locked";
        };
    }

    /** The new device cookie for a browser on which the actor has just signed in. Owners get none. */
    public Optional<String> remember(String device, Actor actor) {
        return actor instanceof Actor.User user ? Optional.of(browsers.with(device, user.account())) : Optional.empty();
    }

    /** True if the cookie is that of a browser on which a rescuer has signed in. */
    public boolean isRescuersBrowser(String device) {
        return browsers.all(device).anyMatch(known -> known.account().role().can(Permission.SKIP_WRONG_SECRET_LIMIT));
    }

    /** Opens a session for an owner who has proved themselves, as by just registering. */
    public Outcome.Opened openForOwner(RegistrationKey key, String address) {
        State state = ledger.get(key.ref());
        Registration own = Registry.existing(state);
        unlock(own);
        return admission.open(OWNER + key, passwordVersion(state), own.owner(address));
    }

    /** A session in place of this one, which its own user's change of password or second factor has just ended. */
    public Outcome.Opened renew(String token, Actor actor) {
        Outcome.Opened renewed = reopen(actor);
        if (sessions.peek(token).filter(Sessions.Session::accepted).isPresent()) {
            sessions.accept(renewed.token());
        }
        sessions.close(token);
        return renewed;
    }

    /** A session for the actor's account as it now stands. */
    Outcome.Opened reopen(Actor actor) {
        if (actor instanceof Actor.User) {
            Account account = accounts.require(actor.name());
            return admission.open(
                    USER + account.name(), account.passwordVersion(), new Actor.User(account, actor.address()));
        }
        return ownerAccounts.reopen(actor);
    }

    /** As {@link #openForOwner}. For someone who is signed in to an owner's account, the registration joins it. */
    public Outcome.Opened openProved(Actor by, Registration proved) {
        unlock(proved);
        return ownerAccounts.addAndOpen(by, proved).orElseGet(() -> openForOwner(proved.key(), by.address()));
    }

    public AccountSignIns ofAccounts() {
        return ownerAccounts;
    }

    /** Moves a new session into this registration, if it is that of an account that holds it. */
    public Outcome.Opened moveTo(Outcome.Opened opened, RegistrationKey key) {
        Optional<Outcome.Opened> moved = ownerAccounts.openBeacon(opened.actor(), key);
        moved.ifPresent(any -> sessions.close(opened.token()));
        return moved.orElse(opened);
    }

    /** Forgets this site's count of failures against one registration, and against no other of its ID. */
    public void unlock(Registration registration) {
        dossier(registration.hexId().cut()).ifPresent(beacon -> lockouts.clear(counted(beacon, registration)));
    }

    /** A session ends with a change of password, a disabled account or a closed registration, made at any site. */
    public Optional<Present> resume(String token, String address) {
        return sessions.use(token)
                .filter(session -> !session.subject().startsWith(Admission.TICKET))
                .flatMap(session -> actor(session, address).map(actor -> new Present(actor, session.accepted())));
    }

    public void acceptDisclaimer(String token, Actor actor) {
        sessions.accept(token);
        journal.access(actor.name(), actor.address(), "disclaimer accepted");
    }

    public void signOut(String token, Actor actor) {
        sessions.close(token);
        journal.access(actor.name(), actor.address(), "sign-out");
    }

    /** Ends idle sessions, so that the access log has the end of each. */
    public void expire() {
        sessions.expire().stream()
                .filter(subject -> !subject.startsWith(Admission.TICKET))
                .forEach(subject -> journal.access(subject.replaceAll("^\\w+ |/.*", ""), "", "sign-out when idle"));
    }

    Optional<Actor> actor(Sessions.Session session, String address) {
        return subject(session, address).filter(actor -> !sessions.isOutdated(session, actor));
    }

    private Optional<Actor> subject(Sessions.Session session, String address) {
        if (session.subject().startsWith(AccountSignIns.SUBJECT)) {
            return ownerAccounts.actor(session, address);
        }
        if (session.subject().startsWith(USER)) {
            return accounts.named(session.subject().substring(USER.length()))
                    .filter(account ->
                            account.enabled() && account.passwordVersion().equals(session.passwordVersion()))
                    .map(account -> new Actor.User(account, address));
        }
        State state = ledger.get(Registrations.ref(session.subject().substring(OWNER.length())));
        return Registrations.read(state)
                .filter(own -> own.state() != RegistrationState.CLOSED
                        && passwordVersion(state).equals(session.passwordVersion()))
                .map(own -> own.owner(address));
    }

    private Outcome asUser(String name, String counted, String password, String address) {
        if (lockouts.isLocked(counted)) {
            return new Outcome.Locked();
        }
        Optional<Account> account = accounts.check(name, password);
        if (account.isEmpty()) {
            lockouts.fail(counted);
            return new Outcome.Wrong();
        }
        lockouts.clear(counted);
        return admission.afterPassword(
                USER + account.get().name(), account.get().passwordVersion(), new Actor.User(account.get(), address));
    }

    /**
     * A wrong password counts against every registration of the ID, and a right one clears only its own count. The
     * holder is tried last: otherwise a claimant could test guesses for nothing, by making each their own password.
     */
    private Outcome asOwner(Dossier dossier, String password, String address) {
        Dossier beacon = dossier(dossier.holder().hexId().cut()).orElse(dossier);
        List<Registration> unlocked = dossier.all().reversed().stream()
                .filter(candidate -> !lockouts.isLocked(counted(beacon, candidate)))
                .toList();
        for (Registration candidate : unlocked) {
            String hash = hash(ledger.get(candidate.key().ref()));
            if (passwords.matches(password, hash) && !Credentials.isFormerOwners(ledger, candidate)) {
                if (Passwords.needsUpgrade(hash)) {
                    upgrade(candidate, hash, passwords.hash(password));
                }
                unlock(candidate);
                return admission.afterPassword(
                        OWNER + candidate.key(),
                        passwordVersion(ledger.get(candidate.key().ref())),
                        candidate.owner(address));
            }
        }
        unlocked.forEach(candidate -> lockouts.fail(counted(beacon, candidate)));
        return unlocked.isEmpty() ? new Outcome.Locked() : new Outcome.Wrong();
    }

    /** Of all that share the first 15 digits, only the holder is counted under them. Each other has its key's count. */
    private static String counted(Dossier dossier, Registration registration) {
        return dossier.holder().key().equals(registration.key())
                ? Registrations.prefix(registration.hexId())
                : registration.key().toString();
    }

    private Optional<Dossier> dossier(HexId id) {
        return Registrations.dossier(id, ledger.startingWith(Registrations.TYPE, Registrations.prefix(id)));
    }

    private void upgrade(Registration registration, String quick, String strong) {
        try {
            ledger.update(transaction -> {
                State state = transaction.get(registration.key().ref());
                if (hash(state).equals(quick)) {
                    new RegistrationWriter(transaction, registration.owner(""))
                            .note(state, Map.of(Field.PASSWORD, strong), "rehash");
                }
            });
        } catch (RefusedException notNow) {
            // A site that takes no changes still signs its owners in. The next sign-in tries again.
            LoggerFactory.getLogger(SignIns.class).info("A password keeps its quick hash. {}", notNow.getMessage());
        }
    }

    private static String hash(State state) {
        return Registrations.stored(state).getOrDefault(Field.PASSWORD, "");
    }

    /** A session by hex ID also ends when the registration comes under an account's second factor. */
    private String passwordVersion(State state) {
        return Tokens.sha256(hash(state)
                + factors.guardOf(RegistrationKey.require(state.key()))
                        .map(OwnerAccount::factorEdition)
                        .orElse(""));
    }
}
