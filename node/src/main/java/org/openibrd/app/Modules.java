package org.openibrd.app;

import java.util.List;

/** The areas of the product, in the order in which they start. */
public final class Modules {
    private Modules() {}

    public static List<AppModule> of(Node node) {
        return List.of(
                new CompactionModule(node),
                new SummariesModule(node),
                new SyncModule(node),
                new DirectoryModule(node),
                new RescueModule(node),
                // Before the mail sender starts, which must ask whether a notice is this site's to send.
                new NoticesModule(node),
                new SignInModule(node),
                new OwnersModule(node),
                new OwnerDetailsModule(node),
                new OwnerAccountsModule(node),
                new AdminModule(node),
                new UploadModule(node),
                new DecoderModule(node),
                new MailModule(node),
                new ChecklistModule(node),
                new BackupModule(node),
                new MonitoringModule(node),
                // Last, since a build takes every core, and would delay the first look-up.
                new ProjectionsModule(node));
    }
}
