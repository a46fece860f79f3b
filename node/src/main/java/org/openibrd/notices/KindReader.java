package org.openibrd.notices;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.openibrd.notices.NoticeKind.Format;
import org.openibrd.notices.NoticeKind.Input;
import org.openibrd.notices.NoticeKind.InputType;
import org.openibrd.notices.NoticeKind.Product;
import org.openibrd.text.EmailAddresses;
import org.openibrd.text.Json;
import org.openibrd.text.PlainText;
import org.openibrd.text.RefusedException;
import org.openibrd.text.Spelling;

/** Reads a kind's {@code kind.json} and templates, and refuses them with every problem at once. */
final class KindReader {
    static final String FILE = "kind.json";

    private static final Pattern NAME = Pattern.compile("[a-z][A-Za-z0-9-]{0,39}");

    private final Function<String, Optional<String>> files;
    private final List<String> problems = new ArrayList<>();

    private KindReader(Function<String, Optional<String>> files) {
        this.files = files;
    }

    static NoticeKind read(String name, Function<String, Optional<String>> files) {
        String text = Optional.of(FILE)
                .filter(file -> NAME.matcher(name).matches())
                .flatMap(files)
                .orElseThrow(
                        () -> RefusedException.notFound("There is no kind of notice named " + PlainText.line(name, 40)
                                + ". Its folder, with a " + FILE + ", belongs in the home's notices folder."));
        KindReader reader = new KindReader(files);
        NoticeKind kind = reader.kind(name, Json.parse(text, name + "/" + FILE));
        if (reader.problems.isEmpty()) {
            reader.rehearse(kind);
        }
        if (!reader.problems.isEmpty()) {
            throw RefusedException.invalid(
                    "The kind of notice " + name + " needs fixing:\n  " + String.join("\n  ", reader.problems));
        }
        return kind;
    }

    private NoticeKind kind(String name, JsonNode json) {
        allow(json, FILE, List.of("title", "public", "subject", "timeZone", "headline", "fields", "products"));
        List<Input> inputs = json.path("fields").valueStream().map(this::input).toList();
        List<Product> products =
                json.path("products").valueStream().map(this::product).toList();
        distinct(inputs.stream().map(Input::name).toList(), "field");
        distinct(products.stream().map(Product::name).toList(), "product");
        String subject = json.path("subject").asText();
        if (inputs.stream().noneMatch(input -> input.name().equals(subject) && input.required())) {
            problems.add("\"subject\" must name a required field.");
        }
        return new NoticeKind(
                name,
                json.path("title").asText(name),
                json.path("public").asBoolean(),
                subject,
                zone(json.path("timeZone").asText("UTC")),
                json.path("headline").asText("{{" + subject + "}}"),
                inputs,
                products);
    }

    private Input input(JsonNode json) {
        String name = name(json, "field");
        allow(json, "Field " + name, List.of("name", "label", "hint", "type", "choices", "required", "carry"));
        if (NoticeRenderer.OWN_NAMES.contains(name)) {
            problems.add("A field cannot be named " + name + ": templates are given that already.");
        }
        Map<String, Map<String, String>> choices = new LinkedHashMap<>();
        json.path("choices").properties().forEach(choice -> choices.put(choice.getKey(), texts(choice.getValue())));
        InputType type = choices.isEmpty()
                ? one(InputType.class, json.path("type").asText("line"), "Field " + name)
                : InputType.CHOICE;
        return new Input(
                name,
                json.path("label").asText(name),
                json.path("hint").asText(),
                type,
                choices,
                json.path("required").asBoolean(),
                json.path("carry").asBoolean(true));
    }

    private Product product(JsonNode json) {
        String name = name(json, "product");
        String where = "Product " + name;
        allow(json, where, List.of("name", "format", "template", "parts", "mailTo", "subscribers"));
        Format format = one(Format.class, json.path("format").asText("text"), where);
        allow(
                json.path("parts"),
                where,
                switch (format) {
                    case CAP -> CapAlert.PARTS;
                    case BANNER -> List.of("tone", "until");
                    case SIT605, SIT915 -> List.of("destination");
                    case TEXT -> List.of();
                });
        List<String> mailTo =
                json.path("mailTo").valueStream().map(JsonNode::asText).toList();
        if (!mailTo.stream().allMatch(EmailAddresses::isWellFormed)) {
            problems.add(where + ": each of \"mailTo\" must be one e-mail address.");
        }
        String file = json.path("template").asText();
        Optional<String> template = file.matches("\\w[\\w.-]*") ? files.apply(file) : Optional.empty();
        if (template.isEmpty() && format != Format.CAP) {
            problems.add(where + ": \"template\" must name a file in the kind's folder.");
        }
        return new Product(
                name,
                format,
                template.orElse(""),
                texts(json.path("parts")),
                mailTo,
                json.path("subscribers").asBoolean());
    }

    /** Renders a made-up notice of each action, so that a mistake in a template shows now and not in an emergency. */
    private void rehearse(NoticeKind kind) {
        Map<String, String> values = new HashMap<>();
        kind.inputs()
                .forEach(input -> values.put(
                        input.name(),
                        switch (input.type()) {
                            case LINE, TEXT -> "0";
                            case TIME -> "2000-01-01T00:00";
                            case CHOICE ->
                                input.choices().keySet().stream().findFirst().orElse("");
                        }));
        Set<String> found = new LinkedHashSet<>();
        for (NoticeAction action : NoticeAction.values()) {
            Issue issue = new Issue("key", "1", 1, Instant.EPOCH, action, List.of(), values, values);
            NoticeRenderer rendering = new NoticeRenderer(kind, issue, new Issuer("site", "http://localhost", "0000"));
            for (Product product : kind.products()) {
                try {
                    rendering.of(product);
                } catch (RefusedException e) {
                    found.add("Product " + product.name() + ": " + e.getMessage());
                }
            }
        }
        problems.addAll(found);
    }

    private String name(JsonNode json, String what) {
        String name = json.path("name").asText();
        if (!NAME.matcher(name).matches()) {
            problems.add("Each " + what + " needs a \"name\" of letters and digits that starts in lower case.");
        }
        return name;
    }

    private void distinct(List<String> names, String what) {
        if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
            problems.add("There must be at least one " + what + ", and no two of one name.");
        }
    }

    private void allow(JsonNode json, String where, List<String> keys) {
        json.fieldNames().forEachRemaining(key -> {
            if (!keys.contains(key)) {
                problems.add(where + ": \"" + key + "\" means nothing here." + Spelling.hint(key, keys));
            }
        });
    }

    private <E extends Enum<E>> E one(Class<E> type, String word, String where) {
        List<E> all = List.of(type.getEnumConstants());
        return all.stream()
                .filter(constant -> constant.name().equalsIgnoreCase(word))
                .findFirst()
                .orElseGet(() -> {
                    problems.add(where + ": \"" + word + "\" must be one of "
                            + all.toString().toLowerCase(Locale.ROOT) + ".");
                    return all.getFirst();
                });
    }

    private ZoneId zone(String id) {
        try {
            return ZoneId.of(id);
        } catch (DateTimeException e) {
            problems.add("\"timeZone\" must be a name such as Europe/London.");
            return ZoneOffset.UTC;
        }
    }

    private static Map<String, String> texts(JsonNode json) {
        Map<String, String> texts = new LinkedHashMap<>();
        json.properties()
                .forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
        return texts;
    }
}
