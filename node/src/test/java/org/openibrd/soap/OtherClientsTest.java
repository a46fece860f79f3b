package org.openibrd.soap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import interop.cxf.GetChange;
import interop.cxf.GetDigests;
import interop.cxf.GetObject;
import interop.cxf.GetObjects;
import interop.cxf.Join;
import interop.cxf.PutObject;
import interop.cxf.PutObjects;
import interop.cxf.RepairObject;
import interop.cxf.SyncFault;
import interop.cxf.SyncPort;
import interop.cxf.WireChange;
import interop.cxf.WireField;
import interop.cxf.WireGroup;
import interop.cxf.WireRef;
import interop.cxf.WireSite;
import interop.cxf.WireStamp;
import interop.cxf.WireStatus;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import javax.xml.namespace.QName;
import org.apache.cxf.configuration.jsse.TLSClientParameters;
import org.apache.cxf.frontend.ClientProxy;
import org.apache.cxf.jaxws.JaxWsProxyFactoryBean;
import org.apache.cxf.transport.http.HTTPConduit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openibrd.db.Dialect;
import org.openibrd.ledger.Digests;
import org.openibrd.ledger.Ref;
import org.openibrd.ledger.State;
import org.openibrd.sites.Invitations;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.wire.GetSnapshot;
import org.openibrd.sync.wire.GetSnapshotResponse;
import org.openibrd.testing.FreePorts;
import org.openibrd.testing.Programs;
import org.openibrd.testing.Samples;
import org.openibrd.testing.TestSite;
import org.openibrd.text.Tokens;

/** Two other SOAP stacks, given only the contract, call every operation. */
class OtherClientsTest {
    private static final String CONTRACT = "urn:openibrd:sync:1";
    private static final String TEXT = "Ёлка <&> \"é\" 🛟\n\tsecond line";
    private static final String PYTHON = "/usr/bin/python3";
    private static final List<String> OPERATIONS = Arrays.stream(org.openibrd.sync.wire.SyncPort.class.getMethods())
            .map(Method::getName)
            .toList();

    @TempDir
    static Path folder;

    @AutoClose
    static TestSite north;

    private final Set<String> called = new HashSet<>();

    @BeforeAll
    static void serve() throws IOException {
        north = TestSite.found(folder, "north", Dialect.SQLITE).serve();
        north.register(Samples.epirb(1));
    }

    @Test
    void apacheCxfCallsEveryOperationAndValidatesEveryMessage() throws Exception {
        SiteKey key = SiteKey.generate("cxf", "127.0.0.1", Instant.now());
        Join join = new Join();
        join.setName("cxf");
        join.setAddress("https://127.0.0.1:" + FreePorts.take() + "/sync");
        join.setCertificate(Pem.write(key.certificate()));
        assertThat(cxf(invitation()).join(join).getSite())
                .extracting(WireSite::getName)
                .contains("north", "cxf");
        SyncPort port = cxf(key);

        WireStatus status = new WireStatus();
        status.setSite("cxf");
        status.setVersion("1");
        assertThat(port.getStatus(status).getSite()).isEqualTo("north");

        PutObject one = new PutObject();
        one.setChange(change(1));
        assertThat(port.putObject(one).getStored()).isEqualTo(1);
        PutObjects both = new PutObjects();
        both.getChange().addAll(List.of(change(1), change(2)));
        assertThat(port.putObjects(both)).extracting("stored", "noChangeNeeded").containsExactly(1, 1);
        State stored = north.node.ledger.get(new Ref("memo", "cxf"));
        assertThat(stored.value("text")).isEqualTo(TEXT + 2);

        GetObject history = new GetObject();
        history.setType("memo");
        history.setKey("cxf");
        assertThat(port.getObject(history).getChange())
                .usingRecursiveComparison()
                .ignoringFields("group.replaces")
                .isEqualTo(both.getChange());
        GetObjects all = new GetObjects();
        all.setLimit(100);
        assertThat(port.getObjects(all).getChange())
                .extracting(WireChange::getType)
                .contains("site", "registration", "memo");
        GetChange second = new GetChange();
        second.setOrigin("cxf~1");
        second.setNumber(2);
        assertThat(port.getChange(second).getChange().getGroup().getFirst().getReplaces())
                .containsExactly(101L);

        String digest = Digests.of(stored.ref(), north.node.ledger.history(stored.ref()));
        GetDigests digests = new GetDigests();
        digests.setItemise(true);
        assertThat(port.getDigests(digests).getObject())
                .anyMatch(each -> each.getDigest().equals(digest));
        RepairObject repair = new RepairObject();
        repair.setObject(new WireRef());
        repair.getObject().setType("memo");
        repair.getObject().setKey("cxf");
        repair.getChange().add(change(1));
        assertThat(port.repairObject(repair).getDigest()).isEqualTo(digest);

        GetSnapshot begin = new GetSnapshot();
        begin.setFormat("snapshot-1");
        begin.setCursor("");
        GetSnapshotResponse first =
                cxf(key, org.openibrd.sync.wire.SyncPort.class).getSnapshot(begin);
        assertThat(first.getSha256()).isEqualTo(Tokens.sha256(first.getChunk()));

        assertThatThrownBy(() -> port.join(join))
                .isInstanceOfSatisfying(
                        SyncFault.class,
                        fault -> assertThat(fault.getFaultInfo().getKind()).isEqualTo("FORBIDDEN"));
        assertThat(called).containsExactlyInAnyOrderElementsOf(OPERATIONS);
    }

    @Test
    void pythonsZeepCallsEveryOperationFromTheServedContract() throws Exception {
        boolean installed = Files.isExecutable(Path.of(PYTHON))
                && new ProcessBuilder(PYTHON, "-c", "import zeep").start().waitFor() == 0;
        Programs.require(installed, "python3-zeep");
        Path keys = Files.createDirectory(folder.resolve("zeep"));
        SiteKey member = Guest.of(north, "zeep").key();
        SiteKey invited = invitation();
        Files.writeString(keys.resolve("member.pem"), Pem.write(member.key()) + Pem.write(member.certificate()));
        Files.writeString(keys.resolve("invited.pem"), Pem.write(invited.key()) + Pem.write(invited.certificate()));
        Files.writeString(
                keys.resolve("newcomer.crt"),
                Pem.write(
                        SiteKey.generate("newcomer", "127.0.0.1", Instant.now()).certificate()));
        Files.copy(north.home.siteCertificate(), keys.resolve("site.crt"));
        Path script = Path.of(System.getProperty("project.root"), "sync-protocol", "examples", "every_operation.py");
        Path output = keys.resolve("output");

        Process python = new ProcessBuilder(
                        PYTHON,
                        script.toString(),
                        north.node.config.syncUrl(),
                        "https://127.0.0.1:" + FreePorts.take() + "/sync")
                .directory(keys.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(python.waitFor(3, TimeUnit.MINUTES)).isTrue();
        } finally {
            python.destroyForcibly();
        }

        assertThat(python.exitValue()).as(Files.readString(output)).isZero();
        assertThat(Files.readAllLines(output)).containsAll(OPERATIONS);
        assertThat(north.node.ledger.get(new Ref("memo", "zeep")).value("text")).isEqualTo(TEXT + 2);
        assertThat(north.node.sites.named("newcomer")).isPresent();
    }

    private static SiteKey invitation() {
        return north.node.invitations.issue(Invitations.USUAL_LIFE).key(Instant.now());
    }

    private SyncPort cxf(SiteKey key) {
        return cxf(key, SyncPort.class);
    }

    private <P> P cxf(SiteKey key, Class<P> type) {
        JaxWsProxyFactoryBean factory = new JaxWsProxyFactoryBean();
        factory.setWsdlLocation(Path.of(System.getProperty("project.root"), "sync-protocol", "wsdl", "sync.wsdl")
                .toUri()
                .toString());
        factory.setServiceName(new QName(CONTRACT, "SyncService"));
        factory.setEndpointName(new QName(CONTRACT, "SyncPort"));
        factory.setAddress(north.node.config.syncUrl());
        factory.setProperties(new HashMap<>(Map.of("schema-validation-enabled", "true")));
        P port = factory.create(type);
        TLSClientParameters tls = new TLSClientParameters();
        tls.setSSLSocketFactory(
                PinnedTls.context(key, SiteKey.load(north.home).pin()::equals).getSocketFactory());
        ((HTTPConduit) ClientProxy.getClient(port).getConduit()).setTlsClientParameters(tls);
        return type.cast(Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                    called.add(method.getName());
                    try {
                        return method.invoke(port, arguments);
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                }));
    }

    private static WireChange change(int number) {
        WireChange change = new WireChange();
        change.setOrigin("cxf~1");
        change.setNumber(number);
        change.setType("memo");
        change.setKey("cxf");
        change.setWho("cxf");
        change.setFrom("");
        change.setAction("write");
        change.setStamp(new WireStamp());
        change.getStamp().setSite("cxf");
        change.getStamp().setTime(number);
        change.getStamp().setId(100 + number);
        WireField field = new WireField();
        field.setName("text");
        field.setValue(TEXT + number);
        WireGroup group = new WireGroup();
        group.setName("text");
        group.getField().add(field);
        if (number > 1) {
            change.setPrevious(99 + number);
            group.getReplaces().add(change.getPrevious());
        }
        change.getGroup().add(group);
        return change;
    }
}
