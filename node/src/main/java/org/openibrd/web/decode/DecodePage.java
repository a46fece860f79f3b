package org.openibrd.web.decode;

import gg.jte.generated.precompiled.decode.JtedecodeGenerated;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openibrd.auth.Permission;
import org.openibrd.beacon.Beacon;
import org.openibrd.beacon.HexId;
import org.openibrd.beacon.HexIdBuilder;
import org.openibrd.beacon.InputForm;
import org.openibrd.beacon.MessageBuilder;
import org.openibrd.beacon.Position;
import org.openibrd.beacon.Protocol;
import org.openibrd.http.Reply;
import org.openibrd.http.Request;
import org.openibrd.http.Route;
import org.openibrd.web.Templates;

/** Explains an ID or message to anyone. It never reads the registry, so it tells nobody what is registered. */
public final class DecodePage {
    private static final Map<String, String> EXAMPLES = examples();

    private DecodePage() {}

    public static List<Route> routes() {
        return List.of(Route.get("/decode", Permission.PUBLIC, DecodePage::decode));
    }

    private static Reply decode(Request request) {
        String typed = request.query().get("hex").strip();
        Optional<Explanation> explanation = typed.isEmpty()
                ? Optional.empty()
                : Optional.of(new Explanation(Beacon.decode(typed), request.language()));
        return Templates.page(JtedecodeGenerated::render, typed, explanation, EXAMPLES);
    }

    private static Map<String, String> examples() {
        HexId epirb = HexIdBuilder.of(Protocol.STANDARD_EPIRB, 232)
                .tac(127)
                .serial(4242)
                .encode();
        Map<String, String> examples = new LinkedHashMap<>();
        examples.put("decode.example.id", epirb.digits());
        examples.put(
                "decode.example.message",
                MessageBuilder.of(epirb).position(new Position(50.25, -4.125)).encode(InputForm.MSG30));
        examples.put("decode.example.second", "9D149C4407B000000000000");
        return Collections.unmodifiableMap(examples);
    }
}
