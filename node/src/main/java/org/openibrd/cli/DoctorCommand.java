package org.openibrd.cli;

import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.Callable;
import org.openibrd.app.ChecklistModule;
import org.openibrd.app.Node;
import org.openibrd.config.Config;
import org.openibrd.config.ConfigFile;
import org.openibrd.replication.Remote;
import org.openibrd.replication.Responder;
import org.openibrd.sites.SiteKey;
import org.openibrd.soap.SoapRemote;
import org.openibrd.text.RefusedException;
import org.openibrd.upkeep.doctor.DataChecks;
import org.openibrd.upkeep.doctor.Diagnosis;
import org.openibrd.upkeep.doctor.HomeChecks;
import org.openibrd.upkeep.doctor.PeerChecks;
import org.openibrd.upkeep.doctor.SecretChecks;
import org.openibrd.upkeep.doctor.SsoCheck;
import picocli.CommandLine.Command;

@Command(
        name = "doctor",
        description = "Check the settings, files, database, clock, mail and peers, and say how to fix each fault.")
final class DoctorCommand implements Callable<Integer> {
    private final Shell shell;
    private final InstantSource clock = InstantSource.system();
    private int problems;

    DoctorCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() {
        Config.Reading reading = Config.read(shell.home(), ConfigFile.of(shell.home()), shell.environment());
        HomeChecks home = new HomeChecks(reading, clock);
        show(home.settings());
        show(home.permissions());
        show(home.disks());
        show(home.certificates());
        show(home.mail());
        show(SsoCheck.of(reading));
        show(home.pages());
        try {
            home.requireDatabase();
            try (Node node = Node.open(reading.config(), clock)) {
                examine(node);
            }
        } catch (RefusedException e) {
            show(List.of(
                    Diagnosis.problem("database", e),
                    Diagnosis.warning(
                            "peers",
                            "The backups, the peers and the clock were not checked.",
                            "Fix the database, and run this again.")));
        }
        shell.err().println(problems == 0 ? "No fault was found." : "Faults to fix: " + problems + ".");
        return problems == 0 ? Main.DONE : Main.FAULTS;
    }

    private void examine(Node node) {
        DataChecks data = new DataChecks(node.config, node.database, node.firstCopy, clock);
        show(data.database());
        show(DataChecks.searches(node.searchReadiness));
        show(data.backups());
        show(SecretChecks.of(node.rotations.status()));
        show(new PeerChecks(node.config, node.ledger, node.sites, node.peers, site -> {
                    Remote remote = new SoapRemote(SiteKey.load(shell.home()), site.address(), site.pin());
                    return () -> {
                        Remote.Status theirs = remote.status(Responder.statusOf(node.ledger, node.peers));
                        return new PeerChecks.PeerAnswer(
                                theirs.program().version(), theirs.time(), theirs.versionVector());
                    };
                })
                .all());
        show(new ChecklistModule(node)
                .checklist.entries().stream()
                        .map(entry -> entry.diagnosis(node.config.webUrl()))
                        .toList());
    }

    private void show(List<Diagnosis> findings) {
        for (Diagnosis finding : findings) {
            problems += finding.grade() == Diagnosis.Grade.PROBLEM ? 1 : 0;
            shell.out().printf("%-8s%-14s %s%n", finding.grade().label(), finding.subject(), finding.text());
            if (!finding.remedy().isEmpty()) {
                shell.out().printf("%-23s%s%n", "", finding.remedy());
            }
        }
        shell.out().flush();
    }
}
