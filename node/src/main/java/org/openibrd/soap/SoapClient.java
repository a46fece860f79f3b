package org.openibrd.soap;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBElement;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Marshaller;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.net.ProxySelector;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import org.openibrd.outbound.OutboundProxy;
import org.openibrd.sites.Membership;
import org.openibrd.sync.wire.ObjectFactory;
import org.openibrd.sync.wire.Refused;
import org.openibrd.text.RefusedException;
import org.slf4j.LoggerFactory;

/**
 * Makes SOAP 1.1 calls with the contract's generated types. Metro's client cannot limit the size of an answer or the
 * time that a trickling one takes, and cannot be made to give up a call, so the JDK's HTTP client carries them.
 */
final class SoapClient implements AutoCloseable {
    private static final String CONTRACT = "urn:openibrd:sync:1";
    private static final String SOAP = "http://schemas.xmlsoap.org/soap/envelope/";

    /** A call is given its timeout, and a further second for this many bytes carried, so a slow network is no fault. */
    private static final long BYTES_A_SECOND = 32_000;

    private static final JAXBContext TYPES = types();
    private static final XMLInputFactory XML = readers();

    private final String address;
    private final Map<String, String> environment;
    private final HttpClient http;

    SoapClient(String address, SSLContext tls) {
        this(address, tls, System.getenv());
    }

    SoapClient(String address, SSLContext tls, Map<String, String> environment) {
        this.address = address;
        this.environment = environment;
        // Connecting has no limit of its own: it includes the handshake, which is slow in a process just started.
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).sslContext(tls);
        try {
            proxy().ifPresent(proxy -> client.proxy(ProxySelector.of(proxy.address())));
        } catch (RefusedException malformed) {
            LoggerFactory.getLogger(SoapClient.class).debug("Each call will report this", malformed);
        }
        // The caller looks the host up and writes, and the client's one thread reads. On a busy machine, each further
        // thread
        // that a call passes through waits for a core.
        http = client.executor(Runnable::run).build();
    }

    /** Throws a {@link RefusedException} that says in plain words what went wrong. */
    <A, T> T call(String operation, Object request, Duration timeout, Class<A> answer, Function<A, T> convert) {
        HttpResponse<byte[]> response = exchange(operation, request, timeout);
        return read(operation, response.statusCode(), response.body(), answer, convert);
    }

    /**
     * As {@link #call}, for an answer that is nearly all one {@link Base64Element}.
     *
     * @param put gives that element's content to the answer
     */
    <A, T> T callForBytes(
            String operation,
            Object request,
            Duration timeout,
            Class<A> answer,
            String element,
            BiConsumer<A, byte[]> put,
            Function<A, T> convert) {
        HttpResponse<byte[]> response = exchange(operation, request, timeout);
        Optional<Base64Element> cut = Base64Element.cutFrom(response.body(), element);
        byte[] rest = cut.map(Base64Element::rest).orElse(response.body());
        return read(operation, response.statusCode(), rest, answer, parsed -> {
            cut.ifPresent(found -> put.accept(parsed, found.content()));
            return convert.apply(parsed);
        });
    }

    @Override
    public void close() {
        http.shutdownNow();
    }

    private HttpResponse<byte[]> exchange(String operation, Object request, Duration timeout) {
        HttpResponse<byte[]> response = post(operation, envelope(operation, request), timeout);
        if (response.statusCode() == 407) {
            throw CallFailures.proxyWantsPassword(address);
        }
        if (response.headers().firstValue(SyncServer.REMOVED_HEADER).isPresent()) {
            throw RefusedException.forbidden(Membership.REMOVED);
        }
        return response;
    }

    private <A, T> T read(String operation, int status, byte[] body, Class<A> answer, Function<A, T> convert) {
        A content = open(status, body, new QName(CONTRACT, operation + "Response"), answer);
        try {
            return convert.apply(content);
        } catch (RuntimeException e) {
            throw CallFailures.notTheProtocol(address, status);
        }
    }

    private HttpResponse<byte[]> post(String operation, byte[] message, Duration timeout) {
        BoundedAnswer body = new BoundedAnswer(SyncServer.LARGEST_MESSAGE);
        long start = System.nanoTime();
        Future<HttpResponse<byte[]>> call = http.sendAsync(request(operation, message), body);
        try {
            while (true) {
                Duration allowed = timeout.plusSeconds((message.length + body.received()) / BYTES_A_SECOND);
                long left = start + allowed.toNanos() - System.nanoTime();
                try {
                    return call.get(left, TimeUnit.NANOSECONDS);
                } catch (TimeoutException e) {
                    if (left <= 0) {
                        throw CallFailures.explain(address, e, body.hasBegun());
                    }
                }
            }
        } catch (ExecutionException e) {
            throw proxy().flatMap(proxy -> CallFailures.atProxy(address, proxy, e))
                    .orElseGet(() -> CallFailures.explain(address, e, body.hasBegun()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw RefusedException.unavailable("This site is stopping.", e);
        } finally {
            call.cancel(true);
        }
    }

    private HttpRequest request(String operation, byte[] message) {
        try {
            HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(address))
                    .header("Content-Type", "text/xml; charset=utf-8")
                    .header("SOAPAction", "\"" + CONTRACT + ":" + operation + "\"")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(message));
            proxy().flatMap(OutboundProxy::authorization)
                    .ifPresent(value -> request.header("Proxy-Authorization", value));
            return request.build();
        } catch (IllegalArgumentException e) {
            throw uncallable(e);
        }
    }

    private Optional<OutboundProxy> proxy() {
        try {
            return Optional.ofNullable(URI.create(address).getHost())
                    .flatMap(host -> OutboundProxy.towards(host, environment));
        } catch (IllegalArgumentException e) {
            throw uncallable(e);
        }
    }

    private RefusedException uncallable(IllegalArgumentException cause) {
        return RefusedException.unavailable(address + " is not an address that can be called. Replace it.", cause);
    }

    private static byte[] envelope(String operation, Object request) {
        ByteArrayOutputStream message = new ByteArrayOutputStream();
        message.writeBytes(("<S:Envelope xmlns:S=\"" + SOAP + "\"><S:Body>").getBytes(UTF_8));
        try {
            Marshaller marshaller = TYPES.createMarshaller();
            marshaller.setProperty(Marshaller.JAXB_FRAGMENT, true);
            marshaller.marshal(element(operation, request.getClass(), request), message);
        } catch (JAXBException e) {
            throw new IllegalStateException("A " + operation + " message cannot be written", e);
        }
        message.writeBytes("</S:Body></S:Envelope>".getBytes(UTF_8));
        return message.toByteArray();
    }

    private static <T> JAXBElement<T> element(String name, Class<T> type, Object value) {
        return new JAXBElement<>(new QName(CONTRACT, name), type, type.cast(value));
    }

    /** The parser's own message would quote the answer, so it is dropped. */
    private <A> A open(int status, byte[] body, QName expected, Class<A> type) {
        try {
            XMLStreamReader xml = XML.createXMLStreamReader(new ByteArrayInputStream(body));
            if (skipTo(xml, "Body")
                    && SOAP.equals(xml.getNamespaceURI())
                    && xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
                if (xml.getName().equals(new QName(SOAP, "Fault"))) {
                    throw fault(xml);
                }
                if (xml.getName().equals(expected) && status == 200) {
                    return TYPES.createUnmarshaller().unmarshal(xml, type).getValue();
                }
            }
        } catch (XMLStreamException | JAXBException e) {
            throw CallFailures.notTheProtocol(address, status);
        }
        throw CallFailures.notTheProtocol(address, status);
    }

    private RefusedException fault(XMLStreamReader xml) throws XMLStreamException, JAXBException {
        String sentence = skipTo(xml, "faultstring") ? xml.getElementText() : "";
        return skipTo(xml, "refused")
                ? CallFailures.refused(
                        TYPES.createUnmarshaller().unmarshal(xml, Refused.class).getValue(), sentence)
                : CallFailures.foreignFault(address);
    }

    private static boolean skipTo(XMLStreamReader xml, String element) throws XMLStreamException {
        while (xml.hasNext()) {
            if (xml.next() == XMLStreamConstants.START_ELEMENT
                    && xml.getLocalName().equals(element)) {
                return true;
            }
        }
        return false;
    }

    private static JAXBContext types() {
        try {
            return JAXBContext.newInstance(ObjectFactory.class);
        } catch (JAXBException e) {
            throw new IllegalStateException("The contract's types cannot be loaded", e);
        }
    }

    private static XMLInputFactory readers() {
        XMLInputFactory factory = XMLInputFactory.newFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Otherwise some faults would be reported later, as unchecked exceptions.
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        return factory;
    }
}
