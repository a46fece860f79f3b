package org.openibrd.upload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/**
 * The form in which a job keeps its report. Three quarters of a report are the names of fields and [NULL], which take
 * longer to pack than a record takes to check. A report is ASCII, so the bytes beyond it can stand for those.
 */
public final class ReportShorthand {
    /** The names of Appendix A, in its order, which is not that of the schema. Kept reports depend on their places. */
    static final List<String> NAMES = List.of("""
            BcnId15 Password ChallengeQuestion ChallengeResponse CSTACNumber BeaconActivationMethod BeaconManufacturer
            BeaconModel BeaconHomingDevice AdditionalBeaconData OwnerName Address City State ZipCode Province MailCode
            MailCountry EmailAddress Phone1Num Phone1Type Phone2Num Phone2Type Phone3Num Phone3Type Phone4Num Phone4Type
            VehicleType VehicleUsage UsageMoreInfo VehicleName VehicleManufacturer VehicleModel CallSign
            VehicleRegistrationNumber Color Length MMSI PeopleCapacity PhoneInmarsat RadioEquipment SurvivalType1Num
            SurvivalType2Num SurvivalType1Desc SurvivalType2Desc VehicleCellularNum Aircraft24BitAddress
            AircraftOperatingAgency VehicleNationality SVDRPresent AdditionalData PrimaryContactName
            PrimaryContactAddressLine1 PrimaryContactAddressLine2 PrimaryPhone1Num PrimaryPhone1Type PrimaryPhone2Num
            PrimaryPhone2Type PrimaryPhone3Num PrimaryPhone3Type PrimaryPhone4Num PrimaryPhone4Type AlternateContactName
            AlternateContactAddressLine1 AlternateContactAddressLine2 AlternatePhone1Num AlternatePhone1Type
            AlternatePhone2Num AlternatePhone2Type AlternatePhone3Num AlternatePhone3Type AlternatePhone4Num
            AlternatePhone4Type""".split("\\s+", -1));

    static final String NO_VALUE = "[NULL]\n";

    /** DEL, which a report never holds. The starts of the lines follow it. */
    static final char SHORT_NO_VALUE = 127;

    private ReportShorthand() {}

    /** The start of the line for the name at this place. */
    static String start(int place) {
        return "\t\t" + NAMES.get(place) + "=";
    }

    static char shortStart(int place) {
        return (char) (SHORT_NO_VALUE + 1 + place);
    }

    /** Writes the report in full, as far as it can be read. One that is in full already stays as it is. */
    public static void expand(InputStream kept, OutputStream out) throws IOException {
        byte[][] meanings = meanings();
        byte[] bytes = new byte[1 << 14];
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (int count = kept.read(bytes); count >= 0; count = kept.read(bytes)) {
            text.reset();
            for (int i = 0; i < count; i++) {
                text.writeBytes(meanings[bytes[i] & 0xFF]);
            }
            text.writeTo(out);
        }
    }

    private static byte[][] meanings() {
        byte[][] meanings = new byte[256][];
        for (int code = 0; code < meanings.length; code++) {
            meanings[code] = new byte[] {(byte) code};
        }
        meanings[SHORT_NO_VALUE] = NO_VALUE.getBytes(US_ASCII);
        for (int place = 0; place < NAMES.size(); place++) {
            meanings[shortStart(place)] = start(place).getBytes(US_ASCII);
        }
        return meanings;
    }
}
