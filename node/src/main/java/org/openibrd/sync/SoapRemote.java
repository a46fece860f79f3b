package org.openibrd.sync;

import com.sun.xml.ws.developer.JAXWSProperties;
import jakarta.xml.ws.BindingProvider;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import org.openibrd.accounts.FederationSecret;
import org.openibrd.ledger.Change;
import org.openibrd.ledger.Marks;
import org.openibrd.sites.FirstCopy;
import org.openibrd.sites.Pem;
import org.openibrd.sites.SiteKey;
import org.openibrd.sync.wire.GetChange;
import org.openibrd.sync.wire.GetObjects;
import org.openibrd.sync.wire.GetObjectsResponse;
import org.openibrd.sync.wire.Join;
import org.openibrd.sync.wire.JoinResponse;
import org.openibrd.sync.wire.PutObjects;
import org.openibrd.sync.wire.SyncFault;
import org.openibrd.sync.wire.SyncPort;
import org.openibrd.sync.wire.SyncService;

/** Calls another site with Metro. Only the holder of the pinned key can answer. */
public final class SoapRemote implements Remote {
    private static final Duration CONNECT = Duration.ofSeconds(3);
    private static final Duration SHORT_CALL = Duration.ofSeconds(8);
    private static final Duration LONG_CALL = Duration.ofSeconds(60);

    /** What a site is given when it joins. */
    public record Admission(FirstCopy.Welcome welcome, FederationSecret secret) {}

    private interface Call<T> {
        T make() throws SyncFault;
    }

    private final String address;
    private final SyncPort quick;
    private final SyncPort patient;

    public SoapRemote(SiteKey own, String address, String pin) {
        this.address = address;
        SSLSocketFactory sockets = PinnedTls.context(own, pin::equals).getSocketFactory();
        SyncService service = new SyncService();
        quick = port(service, address, sockets, SHORT_CALL);
        patient = port(service, address, sockets, LONG_CALL);
    }

    @Override
    public Status status(Status mine) {
        return call(() -> Wire.read(quick.getStatus(Wire.write(mine))));
    }

    @Override
    public Delivered put(Marks mine, List<Change> changes) {
        PutObjects request = new PutObjects();
        request.getMark().addAll(Wire.write(mine));
        request.getChange().addAll(Wire.writeChanges(changes));
        return call(() -> Wire.read(patient.putObjects(request)));
    }

    @Override
    public Batch get(Marks mine, int limit, Duration wait) {
        GetObjects request = new GetObjects();
        request.getMark().addAll(Wire.write(mine));
        request.setLimit(limit);
        request.setWaitSeconds((int) wait.toSeconds());
        return call(() -> {
            GetObjectsResponse response = patient.getObjects(request);
            return new Batch(
                    Wire.readChanges(response.getChange()), response.isComplete(), Wire.readMarks(response.getMark()));
        });
    }

    @Override
    public Optional<Change> change(String origin, long number) {
        GetChange request = new GetChange();
        request.setOrigin(origin);
        request.setNumber(number);
        return call(
                () -> Optional.ofNullable(quick.getChange(request).getChange()).map(Wire::read));
    }

    /** Asks to be added to the federation. This remote must have been made with an invitation's key. */
    public Admission join(String name, String ownAddress, X509Certificate certificate) {
        Join request = new Join();
        request.setName(name);
        request.setAddress(ownAddress);
        request.setCertificate(Pem.write(certificate));
        return call(() -> {
            JoinResponse response = patient.join(request);
            return new Admission(
                    new FirstCopy.Welcome(
                            response.getSite().stream().map(Wire::read).toList(), response.getChanges()),
                    new FederationSecret(Wire.required(response.getSecret(), "secret")));
        });
    }

    private <T> T call(Call<T> call) {
        try {
            return call.make();
        } catch (SyncFault fault) {
            throw CallFailures.refused(fault);
        } catch (RuntimeException e) {
            throw CallFailures.explain(address, e);
        }
    }

    private static SyncPort port(SyncService service, String address, SSLSocketFactory sockets, Duration patience) {
        SyncPort port = service.getSyncPort();
        Map<String, Object> context = ((BindingProvider) port).getRequestContext();
        context.put(BindingProvider.ENDPOINT_ADDRESS_PROPERTY, address);
        context.put(JAXWSProperties.SSL_SOCKET_FACTORY, sockets);
        // The pin has said who it is. A site may change its host name and keep its certificate.
        context.put(JAXWSProperties.HOSTNAME_VERIFIER, (HostnameVerifier) (host, session) -> true);
        context.put(JAXWSProperties.CONNECT_TIMEOUT, (int) CONNECT.toMillis());
        context.put(JAXWSProperties.REQUEST_TIMEOUT, (int) patience.toMillis());
        return port;
    }
}
