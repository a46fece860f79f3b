package org.openibrd.app;

import java.util.List;
import org.openibrd.http.Route;
import org.openibrd.upkeep.doctor.Checklist;
import org.openibrd.upkeep.doctor.PublicAddress;
import org.openibrd.upkeep.doctor.Statements;
import org.openibrd.upkeep.monitoring.AlarmMail;
import org.openibrd.web.admin.ChecklistPages;

/** The first day's checklist. */
public final class ChecklistModule implements AppModule {
    public final Checklist checklist;
    public final Statements statements;

    private final PublicAddress address;

    public ChecklistModule(Node node) {
        address = new PublicAddress(node.config, node.database, node.clock);
        statements = new Statements(node.database, node.clock, node.journal);
        Checklist.Evidence evidence = new Checklist.Evidence(
                address,
                new MailModule(node).testLetters,
                new AlarmMail(node.config, node.database, node.accounts, node.letters, node.outbox)::recipients,
                () -> node.profile.refresh().hasContact(),
                node.policies,
                node.peers);
        checklist = new Checklist(node.config, node.database, evidence, statements);
    }

    @Override
    public List<Route> pages() {
        return new ChecklistPages(checklist, statements, address).routes();
    }
}
