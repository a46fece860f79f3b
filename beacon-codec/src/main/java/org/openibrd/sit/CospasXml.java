package org.openibrd.sit;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/**
 * A message as the specified {@code COSPAS_Output_Document}: {@code Fields}, {@code Errors}, {@code Original_Message} and
 * {@code Information}. An {@code endIdx} is the index after the last character, and a number that is not known is 0.
 */
public final class CospasXml {
    private static final Pattern FIELD_NUMBER = Pattern.compile("\\d{1,9}");

    private CospasXml() {}

    /** Returns a new document, which has no namespace. */
    public static Document document(SitMessage message) {
        return document(message, message.original());
    }

    static Document document(SitMessage message, String original) {
        Document document = SitXml.dom().createDocument(null, "COSPAS_Output_Document", null);
        Element root = document.getDocumentElement();
        Element fields = SitXml.child(root, "Fields", "");
        SitXml.set(fields, "SITnumber", message.sit().orElse(0));
        Map<Integer, SitField> byStart = new HashMap<>();
        for (SitField field : message.fields()) {
            byStart.put(field.start(), field);
            place(SitXml.child(fields, "Field", asItCame(message, field)), field.id(), field.start(), field.end());
        }
        Element errors = SitXml.child(root, "Errors", "");
        for (SitError error : message.errors()) {
            SitField field = byStart.get(error.index());
            int end = field != null && field.value().equals(error.token())
                    ? field.end()
                    : error.index() + error.token().length();
            Element element = SitXml.child(errors, "Error", error.message());
            place(element, error.field(), error.index(), end);
            SitXml.set(element, "token", error.token());
        }
        SitXml.child(root, "Original_Message", original);
        Element information = SitXml.child(root, "Information", "");
        message.meaning().ifPresent(meaning -> SitXml.child(information, "Info", meaning));
        message.hexIds().forEach(id -> SitXml.child(information, "Info", "Hex ID " + id.digits()));
        return document;
    }

    private static String asItCame(SitMessage message, SitField field) {
        return field.start() >= field.end()
                ? ""
                : message.original().substring(field.start() - message.start(), field.end() - message.start());
    }

    private static void place(Element element, String fieldId, int start, int end) {
        Matcher number = FIELD_NUMBER.matcher(fieldId);
        SitXml.set(element, "fieldNumber", number.lookingAt() ? Integer.parseInt(number.group()) : 0);
        SitXml.set(element, "startIdx", start);
        SitXml.set(element, "endIdx", end);
    }
}
