package org.openibrd.installer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs as a machine's users do: with the default folders and ports, real accounts, and the manual's commands. */
class MachineInstallTest {
    private static final String INSTALL = "openibrd/bin/install.sh --yes ";
    private static final String AS_SERVICE = "sudo -u openibrd IBRD_HOME=/var/lib/openibrd /opt/openibrd/bin/ibrd";
    private static final String UNIT = "/etc/systemd/system/openibrd.service";

    private ScratchMachine machine;

    @BeforeEach
    void boot(@TempDir Path folder) throws Exception {
        ProcessBuilder build = new ProcessBuilder(Checkout.ROOT + "/scripts/build-release", "1.0.0");
        Path release = Path.of(Result.of(build, "", folder).ok());
        machine = new ScratchMachine(folder, Map.of("openibrd.tar.gz", Checkout.archive(), "1.0.0", release));
        ok("mkdir openibrd && tar -xzf /srv/openibrd.tar.gz -C openibrd --strip-components 1");
    }

    @AfterEach
    void halt() throws Exception {
        if (machine != null) {
            machine.close();
        }
    }

    @Test
    void anOrdinaryUserInstallsAndServesWithoutRoot() throws Exception {
        assertThat(refused(INSTALL + "--site north --service")).contains("a service needs root");
        assertThat(refused(INSTALL + "--prefix /opt/openibrd")).contains("cannot be written");

        ok(INSTALL + "--site north && rm -r openibrd");

        String ibrd = "IBRD_HOME=~/.local/var/openibrd ~/.local/bin/ibrd";
        ok(ibrd + " serve >log 2>&1 &");
        Beacon beacon = register(ibrd);
        ok(ibrd + " health --wait 180");
        lookUp(beacon);
    }

    @Test
    void aServiceRunsAsItsOwnUserAndMovesToPostgresql() throws Exception {
        ScratchMachine.requirePrograms("/usr/bin/pg_createcluster");

        assertThat(ok("umask 077; sudo " + INSTALL + "--service --site north")).matches("[\\w-]{12,}");

        assertThat(ok("systemd-analyze verify " + UNIT + " 2>&1")).isEmpty();
        assertThat(ok("systemctl is-enabled openibrd")).isEqualTo("enabled");
        assertThat(ok("getent passwd openibrd")).endsWith(":/var/lib/openibrd:/usr/sbin/nologin");
        assertThat(ok("stat -c %U /proc/$(</run/openibrd.pid)")).isEqualTo("openibrd");
        assertThat(ok("sudo find /var/lib/openibrd ! -user openibrd")).isEmpty();
        assertThat(ok("find /opt/openibrd ! -user root")).isEmpty();
        Beacon beacon = register(AS_SERVICE);
        lookUp(beacon);
        assertThat(refused("sudo " + INSTALL + "--service --site south --prefix /opt/south --home /var/lib/south"))
                .contains("belongs to another installation");

        // Debian makes such a server on a machine whose locale is LATIN1.
        ok("""
                version=$(ls /usr/lib/postgresql | sort -n | tail -1)
                sudo pg_createcluster --locale C --encoding LATIN1 "$version" main
                sudo pg_ctlcluster --skip-systemctl-redirect "$version" main start
                """);
        String password = "export IBRD_DB_PASSWORD='a secret # with spaces'\n";
        ok(password + "yes \"$IBRD_DB_PASSWORD\" | {\n" + Checkout.commands("install.md", "PostgreSQL") + "}");
        ok("""
                sudo -u postgres createdb --owner ibrd latin
                sudo -u postgres createdb --owner ibrd --encoding SQL_ASCII --template template0 ascii
                """);
        assertThat(refused(password + "openibrd/bin/ibrd init --site x --home x --db " + url("ascii")))
                .contains("encoding SQL_ASCII", "--encoding UTF8");

        ok(password + Checkout.commands("runbook.md", "Move to PostgreSQL"));

        lookUp(beacon);
        assertThat(ok("sudo -u postgres psql -Atc \"SELECT value FROM site_state WHERE name = 'site'\" ibrd"))
                .isEqualTo("north");
        ok("sudo test ! -e /var/lib/openibrd/data/ibrd.db");
        ok("sudo install -o operator /var/lib/openibrd.old/move.backup .");
        assertThat(refused(password + "openibrd/bin/ibrd restore move.backup --home x --db " + url("latin")))
                .contains("encoding LATIN1", "--encoding UTF8");
    }

    @Test
    void aRunningServiceOfRelease100IsUpgraded() throws Exception {
        ok("sudo /srv/1.0.0/bin/install.sh --yes --service --site north");
        Beacon beacon = register(AS_SERVICE);
        assertThat(servedFrom()).contains("/versions/1.0.0-");
        // Data is often moved to a larger disk in this way. The link is root's, and the files are not.
        ok("sudo mv /var/lib/openibrd /srv/disk && sudo ln -s /srv/disk /var/lib/openibrd");

        ok("sudo " + INSTALL + "--from /srv/openibrd.tar.gz");

        assertThat(servedFrom()).contains(ok("readlink -f /opt/openibrd/lib/openibrd/current"));
        assertThat(servedFrom()).doesNotContain("/versions/1.0.0-");
        assertThat(ok("sudo ls /srv/disk")).contains("before-upgrade-");
        assertThat(ok("sudo find /srv/disk ! -user openibrd")).isEmpty();
        lookUp(beacon);
    }

    @Test
    void aServiceThatCouldNotStartIsRefusedBeforeItsSiteIsMade() throws Exception {
        String install = "sudo " + INSTALL + "--service --site north ";

        assertThat(refused(install + "--prefix /root/openibrd")).contains("openibrd cannot run the program");
        assertThat(refused(install + "--home /root/site")).contains("openibrd cannot reach /root/site");
        assertThat(refused(install + "--home /var/tmp/site")).contains("a service cannot see");
        assertThat(refused("sudo rmdir /run/systemd/system; " + install)).contains("systemd does not run");

        ok("sudo test ! -e /root/site -a ! -e /var/lib/openibrd -a ! -e " + UNIT);
    }

    private record Beacon(String hexId, String owner, String token) {}

    private Beacon register(String ibrd) throws Exception {
        ok(ibrd + " generate 1 >/tmp/fleet.xml");
        ok(ibrd + " import /tmp/fleet.xml");
        return new Beacon(generated("BcnId15"), generated("OwnerName"), ok(ibrd + " user token admin"));
    }

    private String generated(String element) throws Exception {
        return ok("grep -oP '<" + element + ">\\K[^<]+' /tmp/fleet.xml");
    }

    private void lookUp(Beacon beacon) throws Exception {
        assertThat(ok("curl -fsS -H 'Authorization: Bearer %s' http://127.0.0.1:8406/api/v1/beacons/%s"
                        .formatted(beacon.token(), beacon.hexId())))
                .contains(beacon.hexId(), beacon.owner());
    }

    private String servedFrom() throws Exception {
        return ok("cat /proc/$(</run/openibrd.pid)/cmdline");
    }

    private static String url(String database) {
        return "'jdbc:postgresql://localhost/" + database + "?user=ibrd'";
    }

    private String ok(String commands) throws Exception {
        return machine.run(commands).ok();
    }

    private String refused(String commands) throws Exception {
        return machine.run(commands).refused();
    }
}
