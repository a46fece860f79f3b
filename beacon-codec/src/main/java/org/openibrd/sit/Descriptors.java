package org.openibrd.sit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The tables that drive the parser: {@code messages.txt}, {@code fields.txt}, {@code tokens.txt}, {@code paragraphs.txt}
 * and {@code errors.txt}. The built-in files, beside this class, explain their own syntax. Immutable.
 */
public final class Descriptors {
    static final Set<String> FRAME = Set.of("1", "2", "3", "4", "5", "42", "43");

    private static final List<String> FILES =
            List.of("tokens.txt", "fields.txt", "messages.txt", "paragraphs.txt", "errors.txt");
    private static final Pattern UNKNOWN_PLACEHOLDER = Pattern.compile("\\{(?!(?:field|token|detail)})");
    private static final Descriptors BUILT_IN = new Descriptors(Map.of(), new ArrayList<>());

    private final Map<String, SitFieldType> fields = new HashMap<>();
    private final Map<Integer, String> meanings = new HashMap<>();
    private final Map<Integer, List<Step>> layouts = new HashMap<>();
    private final Map<String, ParagraphForm> forms = new LinkedHashMap<>();
    private final Map<SitError.Kind, String> sentences = new EnumMap<>(SitError.Kind.class);

    private Descriptors(Map<String, String> added, List<String> faults) {
        Function<String, List<List<DescriptorLine>>> sources = file -> List.of(
                DescriptorLine.of("built-in " + file, resource(file), faults),
                DescriptorLine.of(file, added.getOrDefault(file, ""), faults));
        FieldDescriptors fieldFile = new FieldDescriptors(entries(sources.apply("tokens.txt")).stream()
                .map(List::getFirst)
                .toList());
        for (List<DescriptorLine> block : entries(sources.apply("fields.txt"), "field")) {
            fields.put(block.getFirst().word(1), fieldFile.field(block));
        }
        readMessages(entries(sources.apply("messages.txt"), "sit", "layout"));
        entries(sources.apply("paragraphs.txt"), "form").forEach(this::readForm);
        entries(sources.apply("errors.txt")).forEach(entry -> readSentence(entry.getFirst()));
    }

    /** Returns the descriptors in the jar. */
    public static Descriptors builtIn() {
        return BUILT_IN;
    }

    /**
     * Returns the built-in descriptors with those of a folder laid over them. The folder holds any of the five files, and
     * each entry in them adds to the built-in entries or replaces the one of its name.
     */
    public static Descriptors load(Path folder) throws IOException, DescriptorException {
        Map<String, String> added = new HashMap<>();
        List<String> faults = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                String name = String.valueOf(file.getFileName());
                if (FILES.contains(name)) {
                    added.put(name, decode(Files.readAllBytes(file)));
                } else if (name.toLowerCase(Locale.ROOT).endsWith(".txt") && !name.startsWith(".")) {
                    faults.add(name + ": a descriptor file is one of " + String.join(", ", FILES));
                }
            }
        }
        if (added.isEmpty() && faults.isEmpty()) {
            faults.add("The folder holds none of " + String.join(", ", FILES));
        }
        Descriptors descriptors = new Descriptors(added, faults);
        if (!faults.isEmpty()) {
            throw new DescriptorException(faults.stream().distinct().toList());
        }
        return descriptors;
    }

    /** Returns what a SIT is for, if it is listed. */
    public Optional<String> meaning(int sit) {
        return Optional.ofNullable(meanings.get(sit));
    }

    Optional<List<Step>> layout(int sit) {
        return Optional.ofNullable(layouts.get(sit));
    }

    List<Step> slots(String... ids) {
        return Stream.of(ids)
                .<Step>map(id -> new Step.Slot(requireNonNull(fields.get(id)), ""))
                .toList();
    }

    boolean isFreeText(String fieldId) {
        SitFieldType type = fields.get(fieldId);
        return type != null && type.reads() == SitFieldType.Reads.LINES;
    }

    List<ParagraphForm> forms() {
        return List.copyOf(forms.values());
    }

    String sentence(SitError.Kind kind) {
        return requireNonNull(sentences.get(kind));
    }

    /** Returns the entries of all sources, a later source replacing an earlier. With no openers, each line is one. */
    private static List<List<DescriptorLine>> entries(List<List<DescriptorLine>> sources, String... openers) {
        Map<String, List<DescriptorLine>> entries = new LinkedHashMap<>();
        for (List<DescriptorLine> source : sources) {
            Set<String> seen = new HashSet<>();
            List<List<DescriptorLine>> blocks = openers.length == 0
                    ? source.stream().map(List::of).toList()
                    : DescriptorLine.blocks(source, openers);
            for (List<DescriptorLine> block : blocks) {
                DescriptorLine head = block.getFirst();
                String name = openers.length == 0 ? head.word(0) : head.word(0) + " " + head.word(1);
                if (!seen.add(name)) {
                    head.fault(name + " is given twice");
                }
                entries.put(name, block);
            }
        }
        return List.copyOf(entries.values());
    }

    private void readMessages(List<List<DescriptorLine>> blocks) {
        Map<String, List<Step>> named = new HashMap<>();
        blocks.stream()
                .filter(block -> block.getFirst().word(0).equals("layout"))
                .forEach(block -> named.put(block.getFirst().word(1), LayoutDescriptor.read(block, fields)));
        for (List<DescriptorLine> block : blocks) {
            DescriptorLine line = block.getFirst();
            if (!line.word(0).equals("sit") || !line.has("sit NUMBER LAYOUT MEANING")) {
                continue;
            }
            List<Step> layout = named.get(line.word(2));
            if (block.size() > 1) {
                block.get(1).fault("this line must stand under a layout");
            } else if (!line.word(1).matches("\\d{3}")) {
                line.fault("a SIT number has three digits");
            } else if (layout == null && !line.word(2).equals("-")) {
                line.fault("there is no layout " + line.word(2));
            } else {
                int sit = Integer.parseInt(line.word(1));
                meanings.put(sit, line.from(3));
                if (layout != null) {
                    layouts.put(sit, layout);
                }
            }
        }
    }

    private void readForm(List<DescriptorLine> block) {
        block.getFirst().has("form NAME");
        List<ParagraphForm.Paragraph> paragraphs = new ArrayList<>();
        for (DescriptorLine line : block.subList(1, block.size())) {
            if (line.from(0).matches("\\d\\d? (required|optional) .+")) {
                paragraphs.add(ParagraphForm.Paragraph.of(
                        Integer.parseInt(line.word(0)), line.word(1).equals("required"), line.from(2)));
            } else {
                line.fault("write this line as: NUMBER required|optional LABEL");
            }
        }
        String name = block.getFirst().word(1);
        forms.put(name, new ParagraphForm(name, List.copyOf(paragraphs)));
    }

    private void readSentence(DescriptorLine line) {
        if (UNKNOWN_PLACEHOLDER.matcher(line.from(1)).find()) {
            line.fault("the placeholders are {field}, {token} and {detail}");
        } else if (line.has("CODE SENTENCE")) {
            line.choice(0, SitError.Kind.values()).ifPresent(kind -> sentences.put(kind, line.from(1)));
        }
    }

    /** Reads UTF-8, or whatever a byte-order mark announces. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 0 && (bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF);
        Charset charset = wide ? StandardCharsets.UTF_16 : UTF_8;
        return new String(bytes, charset).replace("\uFEFF", "");
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(Descriptors.class.getResourceAsStream(name), name)) {
            return decode(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
