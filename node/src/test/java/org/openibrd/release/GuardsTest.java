package org.openibrd.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openibrd.text.Json;

/** The comparisons behind the promises let an addition pass, and nothing else. */
class GuardsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            </sequence>        | <element name='c' minOccurs='0'/></sequence> | true
            </sequence>        | </sequence><attribute name='d'/>             | true
            </schema>          | <complexType name='U'><attribute name='d' use='required'/></complexType></schema> | true
            </sequence>        | <element name='c'/></sequence>               | false
            <sequence>         | <sequence><element name='c' minOccurs='0'/>  | false
            </sequence>        | </sequence><attribute name='d' use='required'/> | false
            name='a'           | name='b'                                     | false
            name='a'           | name='a' minOccurs='0'                       | false
            type='long'        | type='int'                                   | false
            """)
    void aSchema(String from, String to, boolean passes) throws Exception {
        String schema = "<schema><complexType name='T'><sequence><element name='a' type='long'/></sequence>"
                + "</complexType></schema>";

        assertVerdict(Contracts.ofXml(schema).brokenBy(Contracts.ofXml(schema.replace(from, to))), passes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Finds       | Looks up                              | true
            [{          | [{'name':'page'},{                    | true
            ['sar']     | ['admin','sar']                       | true
            [{          | [{'name':'page','required':true},{    | false
            'name':'q'  | 'name':'q','required':true            | false
            'q'         | 'query'                               | false
            ['sar']     | ['admin']                             | false
            'get'       | 'post'                                | false
            """)
    void anOpenApiDocument(String from, String to, boolean passes) {
        String api = "{'paths':{'/b':{'get':{'summary':'Finds','x-roles':['sar'],'parameters':[{'name':'q'}]}}}}";

        assertVerdict(
                Contracts.ofOpenApi(json(api)).brokenBy(Contracts.ofOpenApi(json(api.replace(from, to)))), passes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            HEX         | [--all] HEX    | true
            HEX         | [HEX]          | true
            HEX         | ID             | true
            HEX         | --as=USER HEX  | false
            HEX         | HEX FILE       | false
            HEX         | ''             | false
            --json      | --as-json      | false
            --json      | --json=STYLE   | false
            """)
    void aCommand(String from, String to, boolean passes) {
        String help = "Usage: ibrd show [--json] HEX\nPrint a record.\n      --json   As JSON.";

        assertVerdict(
                CommandHelp.contract(Map.of("ibrd show", help))
                        .brokenBy(CommandHelp.contract(Map.of("ibrd show", help.replace(from, to)))),
                passes);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'a':1       | 'a':1,'b':2      | true
            'x','y'     | 'x','new','y'    | true
            'a':1       | 'a':2            | false
            'a':1       | 'b':1            | false
            {'a':1}     | {'a':1},{'a':1}  | false
            'x','y'     | 'y','x'          | false
            """)
    void anAnswer(String from, String to, boolean passes) {
        String answer = "{'json':[{'a':1}],'lines':['x','y']}";

        assertVerdict(Answers.losses("", json(answer), json(answer.replace(from, to))), passes);
    }

    private static void assertVerdict(List<String> breaks, boolean passes) {
        assertThat(breaks.isEmpty()).as("%s", breaks).isEqualTo(passes);
    }

    private static JsonNode json(String text) {
        return Json.read(text.replace('\'', '"'), JsonNode.class);
    }
}
