package org.openibrd.accounts;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openibrd.auth.Account;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Passwords;
import org.openibrd.auth.Permission;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Countries;
import org.openibrd.beacon.HexId;
import org.openibrd.ledger.Ledger;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.ledger.Transaction;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Fold;
import org.openibrd.text.Language;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Tokens;

/** The accounts of administrators, providers, SAR services and inspectors. They are valid at every site. */
public final class Accounts {
    public static final String TYPE = "account";

    /** One group, so that two accounts made under one name at two sites never lend each other a role or a password. */
    static final String LOGIN = "login";

    private static final String PASSWORD = "password";
    static final String ROLE = "role";
    static final String COUNTRIES = "countries";
    private static final String DISABLED = "disabled";
    static final String EMAIL = "email";
    private static final String SIGNED_OUT = "signed-out";

    private final Ledger ledger;
    private final Passwords passwords;
    private final SignInMail mail;

    public Accounts(Ledger ledger, Passwords passwords, SignInMail mail) {
        this.ledger = ledger;
        this.passwords = passwords;
        this.mail = mail;
    }

    /** Makes an account, and returns its generated password. */
    public String add(Actor by, String name, Role role, Set<Integer> countries, String email) {
        by.require(Permission.MANAGE_ACCOUNTS);
        if (!name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N}._@-]{0,63}")
                || HexId.parse(name).isPresent()) {
            throw RefusedException.invalid(
                    "A user name has up to 64 letters, digits and the signs . _ @ - and is not a hex ID.");
        }
        String password = Passwords.generate();
        Map<String, String> login = Map.of(
                "name",
                name,
                "id",
                Long.toString(ledger.newId(), 36),
                ROLE,
                role.code(),
                COUNTRIES,
                checked(role, countries),
                PASSWORD,
                passwords.hash(password));
        ledger.update(transaction -> {
            if (transaction.get(ref(name)).exists()) {
                throw RefusedException.duplicate(
                        "There is already a user of that name. Choose another, or give that one a new password.");
            }
            transaction.edit(ref(name), by.author(), "add", Map.of(LOGIN, login, EMAIL, Map.of(EMAIL, checked(email))));
        });
        return password;
    }

    public void change(Actor by, String name, Role role, Set<Integer> countries, String email) {
        by.require(Permission.MANAGE_ACCOUNTS);
        if (!role.can(Permission.MANAGE_ACCOUNTS) && isOwn(by, name)) {
            throw RefusedException.invalid("You cannot give up your own role. Ask another administrator.");
        }
        ledger.update(transaction -> {
            editLogin(transaction, by, name, "change", Map.of(ROLE, role.code(), COUNTRIES, checked(role, countries)));
            setEmail(transaction, by, name, email);
        });
    }

    /** Gives the account a new generated password, and returns it. */
    public String resetPassword(Actor by, String name) {
        by.require(Permission.MANAGE_ACCOUNTS);
        String password = Passwords.generate();
        setPassword(by, name, password);
        return password;
    }

    void setPassword(Actor by, String name, String password) {
        String hash = passwords.hash(password);
        ledger.update(transaction -> {
            editLogin(transaction, by, name, "password", Map.of(PASSWORD, hash));
            mail.tell(transaction, transaction.get(ref(name)).value(EMAIL), Language.EN, "password");
        });
    }

    void setOwnEmail(Actor.User by, String email) {
        ledger.update(transaction -> setEmail(transaction, by, by.name(), email));
    }

    void signOutEverywhere(Actor.User by) {
        ledger.update(
                transaction -> transaction.set(ref(by.name()), by.author(), "end sessions", Map.of(SIGNED_OUT, "yes")));
    }

    /** A disabled account's password, sessions and tokens all stop working, at every site. */
    public void setEnabled(Actor by, String name, boolean enabled) {
        by.require(Permission.MANAGE_ACCOUNTS);
        if (!enabled && isOwn(by, name)) {
            throw RefusedException.invalid("You cannot disable your own account. Ask another administrator.");
        }
        ledger.update(transaction -> {
            if (existing(transaction, name).value(DISABLED).isEmpty() != enabled) {
                transaction.set(
                        ref(name), by.author(), enabled ? "enable" : "disable", Map.of(DISABLED, enabled ? "" : "yes"));
            }
        });
    }

    public Optional<Account> named(String name) {
        return account(ledger.get(ref(name)));
    }

    public Account require(String name) {
        return named(name).orElseThrow(Accounts::unknown);
    }

    public List<Account> all() {
        return ledger.all(TYPE).stream()
                .flatMap(state -> account(state).stream())
                .toList();
    }

    /** The accounts whose name, role, country codes or address hold every word of the text. */
    public List<Account> matching(Actor by, String text) {
        by.require(Permission.MANAGE_ACCOUNTS);
        List<String> words =
                Arrays.stream(text.split("\\s+", -1)).map(Fold::compact).toList();
        return all().stream()
                .filter(account -> {
                    String about = Stream.of(
                                    account.name(),
                                    account.role().code(),
                                    account.role().label(),
                                    account.email())
                            .map(Fold::compact)
                            .collect(Collectors.joining(" ", "", " " + account.countryCodes()));
                    return words.stream().allMatch(about::contains);
                })
                .toList();
    }

    /** The account, if it is enabled and this is its password. */
    public Optional<Account> check(String name, String password) {
        State state = ledger.get(ref(name));
        return passwords.matches(password, state.value(LOGIN, PASSWORD))
                ? account(state).filter(account -> account.enabled() && !account.usesSingleSignOn())
                : Optional.empty();
    }

    /** Tells this account from a rival made under the same name at another site. */
    String id(String name) {
        return ledger.get(ref(name)).value(LOGIN, "id");
    }

    /** Differs after every write to the group, and is "" before the first. */
    static String edition(State account, String group) {
        return account.group(group).versions().stream()
                .map(version -> " " + version.timestamp().id())
                .collect(Collectors.joining());
    }

    private void setEmail(Transaction transaction, Actor by, String name, String email) {
        String former = transaction.get(ref(name)).value(EMAIL);
        if (!former.equals(email)) {
            transaction.set(ref(name), by.author(), "change", Map.of(EMAIL, checked(email)));
            mail.tell(transaction, former, Language.EN, "address");
        }
    }

    private static boolean isOwn(Actor by, String name) {
        return ref(by.name()).equals(ref(name));
    }

    private static void editLogin(
            Transaction transaction, Actor by, String name, String action, Map<String, String> changed) {
        Map<String, String> login =
                new HashMap<>(existing(transaction, name).group(LOGIN).values());
        // Rewriting it unchanged could undo a new password given at another site meanwhile.
        if (!login.entrySet().containsAll(changed.entrySet())) {
            if (name.contains(Account.SSO_MARK)) {
                throw RefusedException.invalid("This account signs in through the identity provider. "
                        + "Change its password, role or countries there.");
            }
            login.putAll(changed);
            transaction.edit(ref(name), by.author(), action, Map.of(LOGIN, login));
        }
    }

    private static State existing(Transaction transaction, String name) {
        State state = transaction.get(ref(name));
        if (!state.exists()) {
            throw unknown();
        }
        return state;
    }

    /** An account whose role only a later version knows has no rights here. */
    private static Optional<Account> account(State state) {
        return Role.ofCode(state.value(LOGIN, ROLE))
                .map(role -> new Account(
                        state.value(LOGIN, "name"),
                        role,
                        Pattern.compile("\\d{3}")
                                .matcher(state.value(LOGIN, COUNTRIES))
                                .results()
                                .map(code -> Integer.valueOf(code.group()))
                                .collect(Collectors.toCollection(TreeSet::new)),
                        state.value(EMAIL),
                        state.value(DISABLED).isEmpty(),
                        passwordVersion(state)));
    }

    /** Enabling an account again, or removing its second factor, must not bring back the sessions that were ended. */
    private static String passwordVersion(State state) {
        return Tokens.sha256(state.value(LOGIN, PASSWORD)
                + edition(state, DISABLED)
                + edition(state, SecondFactor.GROUP)
                + edition(state, SIGNED_OUT));
    }

    static String checked(Role role, Set<Integer> countries) {
        if (role.can(Permission.KEEP_NATIONAL_LIST) && countries.isEmpty()) {
            throw RefusedException.invalid(
                    "A national data provider needs at least one country code (MID), such as 725.");
        }
        for (int mid : countries) {
            if (Countries.byMid(mid).isEmpty()) {
                throw RefusedException.invalid(
                        mid + " is not an allocated country code (MID). They run from 201 to 775.");
            }
        }
        return countries.stream().sorted().map(String::valueOf).collect(Collectors.joining(" "));
    }

    private static String checked(String email) {
        if (!email.isEmpty() && !EmailAddresses.isWellFormed(email)) {
            throw RefusedException.invalid("The e-mail address must look like name@example.org.");
        }
        return email;
    }

    private static RefusedException unknown() {
        return RefusedException.notFound("There is no user of that name. Check it against the list of accounts.");
    }

    static Ref ref(String name) {
        return new Ref(TYPE, name.strip().toLowerCase(Locale.ROOT));
    }
}
