package org.openibrd.bench;

import java.nio.file.Files;
import java.nio.file.Path;

/** An operator's long jobs, beside a running site. They have no targets. */
record Upkeep(Setup setup, Scores scores) {
    void verify() throws Exception {
        scores.figure("ibrd sync verify, with one peer", setup.runningSlave().command("sync", "verify"), "s");
    }

    void backup() throws Exception {
        Path file = setup.folder.resolve("backup");
        scores.figure("ibrd backup", setup.runningMaster().command("backup", file.toString()), "s");
        scores.figure("The backup's size", (double) Files.size(file) / setup.workload.count(), "bytes a record");
        Files.delete(file);
    }
}
