package org.openibrd.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.openibrd.app.Node;
import org.openibrd.app.SiteSetup;
import org.openibrd.auth.Actor;
import org.openibrd.auth.Role;
import org.openibrd.beacon.Beacon;
import org.openibrd.config.Home;
import org.openibrd.config.Ports;
import org.openibrd.config.Setting;
import org.openibrd.config.Settings;
import org.openibrd.db.Database;
import org.openibrd.registry.Field;
import org.openibrd.sample.SampleRegistrations;
import org.openibrd.sites.Invitations;
import org.openibrd.upkeep.doctor.Checklist;
import org.openibrd.upload.Uploads;
import picocli.CommandLine.Command;

@Command(name = "demo", description = "Run three sites on this machine, with made-up records, until Ctrl-C.")
final class DemoCommand implements Callable<Integer> {
    private static final List<String> SITES = List.of("north", "east", "south");
    private static final int RECORDS = 500;
    private static final long SEED = 406;
    private static final Actor OPERATOR = new Actor.CommandLine();

    private final Shell shell;
    private final List<SiteProcess> processes = new CopyOnWriteArrayList<>();
    private final List<List<String>> signIns = new ArrayList<>(List.of(List.of("  USER", "PASSWORD", "ROLE")));
    private String hexId = "";
    private String token = "";

    DemoCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("ibrd-demo-");
        Runtime.getRuntime().addShutdownHook(new Thread(() -> clear(folder), "demo-end"));
        shell.err().println("Starting three sites in " + folder + "...");

        SiteSetup master = setup(folder, SITES.getFirst());
        signIns.add(List.of("  " + SiteSetup.FIRST_ADMINISTRATOR, master.found(), Role.ADMIN.label()));
        try (Node node = Node.open(master.config(), InstantSource.system())) {
            start(master).awaitHealth();
            fill(node);
            for (String name : SITES.subList(1, SITES.size())) {
                SiteSetup slave = setup(folder, name);
                slave.join(node.invitations.issue(Invitations.USUAL_LIFE));
                start(slave);
            }
        }
        for (SiteProcess process : processes) {
            process.awaitHealth();
        }
        describe();
        Thread.currentThread().join();
        return Main.DONE;
    }

    private SiteSetup setup(Path folder, String name) {
        int port = IntStream.iterate(
                        processes.isEmpty()
                                ? 8406
                                : processes.getLast().config().get(Settings.WEB_PORT) + 1,
                        next -> next + 1)
                .filter(free -> Ports.isFree(free) && Ports.isFree(free + 1000))
                .findFirst()
                .orElseThrow();
        Map<Setting<?>, String> settings = Map.of(
                Settings.SITE_NAME, name,
                Settings.WEB_PORT, Integer.toString(port),
                Settings.SYNC_PORT, Integer.toString(port + 1000));
        return new SiteSetup(new Home(folder.resolve(name)), settings, Map.of(), InstantSource.system());
    }

    private SiteProcess start(SiteSetup site) throws IOException {
        try (Database database = Database.open(site.config())) {
            Checklist.markAsDemo(database);
        }
        processes.add(new SiteProcess(site.config().home(), Map.of()));
        return processes.getLast();
    }

    private void fill(Node node) {
        new Uploads(node.ledger, node.ownership, node.ownerMail, node.firstCopy, node.membership)
                .load(OPERATOR, new SampleRegistrations(SEED), RECORDS);
        Beacon vessel = SampleRegistrations.stream(RECORDS, SEED)
                .filter(record -> record.containsKey(Field.VEHICLE_NAME) && record.containsKey(Field.ALTERNATE_NAME))
                .map(record -> Beacon.decode(record.get(Field.HEX_ID)))
                .findFirst()
                .orElseThrow();
        hexId = vessel.hexId().orElseThrow().digits();
        for (Role role : List.of(Role.SAR, Role.PROVIDER, Role.INSPECTOR)) {
            Set<Integer> countries =
                    role == Role.PROVIDER ? Set.of(vessel.country().orElseThrow()) : Set.of();
            signIns.add(List.of(
                    "  " + role.code(), node.accounts.add(OPERATOR, role.code(), role, countries, ""), role.label()));
        }
        token = node.tokens.issue(OPERATOR, Role.SAR.code());
    }

    private void describe() {
        PrintWriter out = shell.out();
        out.println("Three sites are running, each with the same " + RECORDS + " made-up registrations.\n");
        List<List<String>> sites = new ArrayList<>(List.of(List.of("  SITE", "ADDRESS", "PROCESS")));
        processes.forEach(site ->
                sites.add(List.of("  " + site.config().siteName(), site.config().webUrl(), Long.toString(site.pid()))));
        shell.table(sites);
        out.println("\nThese sign-ins work at all three:\n");
        shell.table(signIns);
        out.print("""

                Try this:
                  1. Open %1$s/desk in a browser, sign in as sar, and look up %2$s
                  2. Lose that site:  kill -9 %3$d    or freeze it:  kill -STOP %3$d
                  3. Look the ID up again in the same tab. The browser offers the other sites, and takes the ID there.
                  4. As admin, change a record at one of those sites, and see the change at the other.
                  5. Bring the site back, and watch it catch up:  scripts/ibrd serve --home %4$s
                     or thaw it:  kill -CONT %3$d

                Or ask from a terminal, before and after step 2. The first call learns the other sites:
                  export IBRD_TOKEN=%5$s
                  scripts/ibrd lookup %2$s --url %1$s

                Or from a script:
                  curl -H 'Authorization: Bearer %5$s' %6$s/api/v1/beacons/%2$s

                Ctrl-C stops the sites and deletes their data.
                """.formatted(
                        processes.getFirst().config().webUrl(),
                        hexId,
                        processes.getFirst().pid(),
                        processes.getFirst().config().home().root(),
                        token,
                        processes.getLast().config().webUrl()));
        out.flush();
    }

    private void clear(Path folder) {
        processes.forEach(SiteProcess::close);
        try {
            Home.delete(folder);
        } catch (IOException e) {
            shell.err().println("The demo's folder could not be deleted: " + folder);
        }
    }
}
