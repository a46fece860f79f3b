package org.openibrd.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import org.openibrd.config.Config;
import org.openibrd.config.Home;
import org.openibrd.notices.Issuer;
import org.openibrd.notices.NoticeFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "notice", description = "Work on kinds of notice.")
final class NoticeCommand {
    private final Shell shell;

    NoticeCommand(Shell shell) {
        this.shell = shell;
    }

    @Command(description = "Render one product of the notice in a JSON file. It needs no site, and sends nothing.")
    void preview(
            @Parameters(paramLabel = "FILE") Path file,
            @Option(
                            names = "--product",
                            paramLabel = "NAME",
                            required = true,
                            description = "One of the kind's products.")
                    String product)
            throws IOException {
        Home home = shell.home();
        Config config = home.holdsSite() ? shell.config() : Config.parse(home, "", Map.of());
        shell.out().print(NoticeFile.render(file, product, home, Issuer.of(config), Instant.now()));
    }
}
