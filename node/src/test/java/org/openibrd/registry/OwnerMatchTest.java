package org.openibrd.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnerMatchTest {
    /** The last but one column says what stayed: the phone, the e-mail address, the street. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Ann Lee        | LEE, Ann         | -   | SAME
            José Muñoz     | Jose Munoz       | -   | SAME
            Иван Петров    | Ivan Petrov      | -   | SAME
            Ann Lee        | Anne Lee         | ps  | SAME
            Ann Marhs      | Ann Marsh        | es  | SAME
            Ann Lee        | Mrs A. Lee       | ps  | SAME
            Ann Lee        | Ann Lee-Moor     | es  | SAME
            Ann Lee        | Ann Moor         | ps  | SAME
            Lee, Ann       | Moor, Ann        | es  | SAME
            LEE Ann        | MOOR Ann         | pes | SAME
            Ann Lee        | Anne Lee         | -   | UNCLEAR
            Ann Lee        | Ann Moor         | s   | UNCLEAR
            John Smith     | John Brown       | p   | UNCLEAR
            Mario Rossi    | Maria Rossi      | s   | UNCLEAR
            Ann Lee        | Carl Lee         | ps  | UNCLEAR
            Jan Lee        | Ian Lee          | ps  | UNCLEAR
            Ann Lee        | Ben Lee          | pes | UNCLEAR
            Lee Ann        | Lee Ben          | pes | UNCLEAR
            Mr John Smith  | Mr Peter Jones   | p   | UNCLEAR
            Ann Lee        | Zed Newowner     | pes | UNCLEAR
            陆平           | 王芳             | p   | UNCLEAR
            Ann Lee        | Ann Moor         | -   | OTHER
            Ann Lee        | Zed Newowner     | -   | OTHER
            """)
    void aChangedNameIsJudgedByWhatElseStayed(String was, String is, String stayed, OwnerMatch expected) {
        Map<Field, String> before = new EnumMap<>(Map.of(
                Field.OWNER_NAME, was,
                Field.PHONE1, "+44 7700 900001",
                Field.EMAIL, "ann@example.org",
                Field.ADDRESS, "1 Quay St",
                Field.PRIMARY_NAME, "Ben Lee"));
        Map<Field, String> after = Map.of(
                Field.OWNER_NAME, is,
                Field.PHONE2, stayed.contains("p") ? "07700-900001" : "+44 7700 900999",
                Field.EMAIL, stayed.contains("e") ? "Ann@Example.org" : "new@example.org",
                Field.ADDRESS, stayed.contains("s") ? "1, quay st." : "9 Hill Rd");

        assertThat(OwnerMatch.of(before, after)).isEqualTo(expected);
    }
}
