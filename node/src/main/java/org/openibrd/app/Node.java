package org.openibrd.app;

import java.security.SecureRandom;
import java.time.InstantSource;
import org.openibrd.accounts.AccountLinks;
import org.openibrd.accounts.AccountSignIns;
import org.openibrd.accounts.Accounts;
import org.openibrd.accounts.Admission;
import org.openibrd.accounts.ApiTokens;
import org.openibrd.accounts.CodeChecks;
import org.openibrd.accounts.Lockouts;
import org.openibrd.accounts.OwnerAccounts;
import org.openibrd.accounts.SecondFactorPolicy;
import org.openibrd.accounts.SecondFactors;
import org.openibrd.accounts.Sessions;
import org.openibrd.accounts.SignInMail;
import org.openibrd.accounts.SignIns;
import org.openibrd.auth.FederationSecret;
import org.openibrd.auth.Passwords;
import org.openibrd.config.Config;
import org.openibrd.db.Database;
import org.openibrd.journal.Journal;
import org.openibrd.ledger.Ledger;
import org.openibrd.mail.Letters;
import org.openibrd.mail.Outbox;
import org.openibrd.registry.History;
import org.openibrd.registry.KeySalt;
import org.openibrd.registry.OwnerMail;
import org.openibrd.registry.OwnershipRules;
import org.openibrd.registry.Policies;
import org.openibrd.registry.Registry;
import org.openibrd.registry.Saves;
import org.openibrd.replication.Acknowledgements;
import org.openibrd.replication.Feature;
import org.openibrd.replication.Peers;
import org.openibrd.rescue.FreshnessCheck;
import org.openibrd.rescue.LookUps;
import org.openibrd.search.Readiness;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.Keyring;
import org.openibrd.sites.Membership;
import org.openibrd.sites.ProofKeys;
import org.openibrd.sites.Rotations;
import org.openibrd.sites.Sites;
import org.openibrd.sites.profile.ProfileStore;
import org.openibrd.upkeep.backup.CatchingUp;

/**
 * One site's parts, wired from the database upwards. A command uses them directly, so it works whether or not the site
 * is running; {@link Server} adds the handlers and the background work.
 */
public final class Node implements AutoCloseable {
    public final Config config;
    public final InstantSource clock;
    public final FederationSecret secret;
    public final Database database;
    public final Journal journal;
    public final Ledger ledger;

    public final FirstCopy firstCopy;
    public final Sites sites;
    public final Membership membership;
    public final Invitations invitations;
    public final Rotations rotations;
    public final ProofKeys proofKeys;
    public final Peers peers;
    public final Acknowledgements acknowledgements;
    public final CatchingUp catchingUp;
    public final FreshnessCheck freshness;
    public final Readiness searchReadiness;

    public final Passwords passwords;
    public final Accounts accounts;
    public final ApiTokens tokens;
    public final Lockouts lockouts;

    public final ProfileStore profile;
    public final Outbox outbox;
    public final Letters letters;

    public final Policies policies;
    public final Saves saves;
    public final OwnerMail ownerMail;
    public final OwnershipRules ownership;
    public final Registry registry;
    public final History history;
    public final OwnerAccounts ownerAccounts;
    public final AccountLinks accountLinks;
    public final AccountSignIns accountSignIns;
    public final SignIns signIns;
    public final Sessions sessions;
    public final SignInMail signInMail;
    public final SecondFactorPolicy secondFactorPolicy;
    public final SecondFactors secondFactors;
    public final CodeChecks codeChecks;
    public final Admission admission;
    public final LookUps lookUps;

    public Node(Config config, InstantSource clock, FederationSecret first) {
        this.config = config;
        this.clock = clock;
        database = Database.open(config);
        journal = new Journal(database, clock);
        ledger = new Ledger(
                database,
                config.siteName(),
                clock,
                new SecureRandom(),
                Catalogue.objectTypes(database.dialect()),
                Membership::requireMayWrite);

        firstCopy = new FirstCopy(database);
        sites = new Sites(ledger, firstCopy);
        membership = new Membership(database, sites, clock);
        Keyring keyring = new Keyring(config.home(), ledger, sites, first.founding());
        secret = new FederationSecret(first.founding(), keyring::keys);
        proofKeys = new ProofKeys(database, ledger, sites, keyring);
        peers = new Peers(database, sites, clock);
        rotations =
                new Rotations(ledger, sites, firstCopy, keyring, journal, () -> peers.lacking(Feature.ROTATE_SECRET));
        acknowledgements = new Acknowledgements(ledger, peers);
        catchingUp = new CatchingUp(database, ledger, peers, membership);
        freshness = new FreshnessCheck(ledger, peers, membership, catchingUp::caution);
        searchReadiness = new Readiness(ledger, firstCopy, sites);

        passwords = new Passwords(secret);
        outbox = new Outbox(database, clock);
        profile = new ProfileStore(database, config, clock);
        letters = new Letters(config, profile::current);
        signInMail = new SignInMail(outbox, letters);
        accounts = new Accounts(ledger, passwords, signInMail);
        invitations = new Invitations(database, ledger, sites, keyring, accounts::named, journal);
        tokens = new ApiTokens(ledger, accounts);
        lockouts = new Lockouts(database, clock);

        policies = new Policies(ledger);
        saves = new Saves(ledger, firstCopy, membership, acknowledgements);
        ownerMail = new OwnerMail(ledger, outbox, letters);
        ownership = new OwnershipRules(ledger, passwords, secret);
        registry = new Registry(ledger, policies, passwords, firstCopy, saves, ownerMail, ownership);
        history = new History(ledger, registry);
        ownerAccounts = new OwnerAccounts(database, ledger, firstCopy, membership);
        accountLinks = new AccountLinks(database, ledger, ownerAccounts);
        sessions = new Sessions(database, clock);
        secondFactorPolicy = new SecondFactorPolicy(ledger, peers);
        secondFactors = new SecondFactors(
                ledger, accounts, ownerAccounts, accountLinks, secondFactorPolicy, journal, signInMail, secret);
        codeChecks = new CodeChecks(database, ledger, lockouts, journal, signInMail, secret);
        admission = new Admission(sessions, secondFactors, secondFactorPolicy);
        accountSignIns =
                new AccountSignIns(ownerAccounts, accountLinks, passwords, admission, lockouts, journal, secret);
        signIns = new SignIns(
                ledger,
                firstCopy,
                accounts,
                passwords,
                sessions,
                admission,
                secondFactors,
                lockouts,
                journal,
                accountSignIns,
                secret);
        lookUps = new LookUps(registry, journal);
    }

    /** Opens the site that a home holds. */
    public static Node open(Config config, InstantSource clock) {
        Node node = new Node(config, clock, FederationSecret.load(config.home()));
        try {
            SiteSetup.requireOwnDatabase(node);
            KeySalt.install(node.database, node.secret);
            node.ledger.buildProjections();
            node.profile.refresh();
            return node;
        } catch (RuntimeException e) {
            node.close();
            throw e;
        }
    }

    @Override
    public void close() {
        journal.close();
        database.close();
    }
}
