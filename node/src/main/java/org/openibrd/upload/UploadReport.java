package org.openibrd.upload;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.openibrd.registry.Fault;
import org.openibrd.registry.Field;
import org.openibrd.registry.FieldType;
import org.openibrd.text.Fold;
import org.openibrd.text.PlainText;
import org.openibrd.upload.file.Row;

/** The running log of D.004 Annex C section 5: ASCII, with one tab before an event and two before a value. */
public final class UploadReport implements UploadListener {
    /** The names of Appendix A, in its order, which is not that of the schema. */
    private static final List<String> ORDER = List.of("""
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

    private static final Map<String, Field> FIELDS =
            Field.D004.stream().collect(Collectors.toUnmodifiableMap(Field::id, field -> field));

    private final PrintWriter out;
    private final boolean brief;

    /** A brief report leaves out the lines that only repeat values. */
    public UploadReport(PrintWriter out, boolean brief) {
        this.out = out;
        this.brief = brief;
    }

    @Override
    public void checked(int records, List<String> notes) {
        notes.forEach(note -> line("", "NOTE: " + note));
    }

    @Override
    public void advanced(Tally soFar) {
        out.flush();
    }

    @Override
    public void decided(Outcome outcome) {
        Row row = outcome.row();
        line("\t", "LOADING: Record(" + row.number() + ")");
        for (String name : ORDER) {
            Field field = FIELDS.get(name);
            if (!brief) {
                line("\t\t" + name + "=", shown(row, name, field));
            }
            for (Fault fault : outcome.faults()) {
                if (fault.field() == field && ReportLines.isBadData(fault)) {
                    line("\t", ReportLines.of(fault, row));
                }
            }
        }
        String id = ReportLines.id(row);
        ReportLines.of(outcome).forEach(text -> line("", id + " " + text));
        line("", "");
    }

    public void summarise(Tally tally, Uploads.Options options) {
        line("", "SUMMARY: Total Records Processed: " + tally.processed());
        line("", "SUMMARY: Records Created: " + tally.created());
        line("", "SUMMARY: Records Updated: " + tally.updated());
        line("", "SUMMARY: Records Unchanged (among those updated): " + tally.unchanged());
        line("", "SUMMARY: Records Failed: " + tally.failed());
        if (options.dryRun()) {
            line("", "SUMMARY: Dry run. Nothing was stored: this is what an upload would do.");
        }
    }

    private static String shown(Row row, String name, @Nullable Field field) {
        String typed = field == null ? row.others().getOrDefault(name, "") : row.get(field);
        if (typed.isEmpty()) {
            return "[NULL]";
        }
        return field != null && field.type() == FieldType.SECRET ? Row.HIDDEN : typed.strip();
    }

    /** A line break in a value must not start a line that reads as the report's own. */
    private void line(String start, String text) {
        out.write(start + PlainText.line(Fold.ascii(text), 2 * Row.MAX_VALUE) + '\n');
    }
}
