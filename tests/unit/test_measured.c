/* Data files in the forms that laboratories save them in. */
#include "check.h"

#include <stdlib.h>

#include "base/bounds.h"
#include "base/memory.h"
#include "measured/legs.h"

typedef const char *Options[DATA_KEY_COUNT];

static DataSection section_of(const Options options)
{
    DataSection section = {0};
    for (DataKey key = 0; key < DATA_KEY_COUNT; key++)
        section.entries[key].text = (char *)options[key];
    return section;
}

static bool parse(Measured *curve, const char *text, const Options options, Status *status)
{
    TextBuffer content = {0};
    text_append(&content, "%s", text);
    DataSection section = section_of(options);
    bool read =
        measured_parse(curve, &content, &(MeasuredRequest){&section, .hints = HINT_OPTION}, status);
    free(content.data);
    return read;
}

static bool any_contains(const TextList *list, const char *part)
{
    for (size_t i = 0; i < list->count; i++)
        if (strstr(list->items[i], part))
            return true;
    return false;
}

/* Without a `caution` there must be none. */
static void check_caution(const Measured *curve, const char *caution, const char *source)
{
    if (caution ? !any_contains(&curve->cautions, caution) : curve->cautions.count > 0)
        fail_msg("caution \"%s\" from:\n%s", curve->cautions.count ? curve->cautions.items[0] : "",
                 source);
}

static void check_curve(const Measured *curve, const double (*points)[2], size_t count,
                        const char *caution, const char *source)
{
    if (curve->count != count)
        fail_msg("%zu points from:\n%s", curve->count, source);
    for (size_t i = 0; i < count; i++)
        if (!(fabs(curve->gamma[i] - points[i][0]) <= 1e-9 * fabs(points[i][0]) &&
              fabs(curve->stress_mpa[i] - points[i][1]) <= 1e-9 * fabs(points[i][1])))
            fail_msg("(%g, %g) from:\n%s", curve->gamma[i], curve->stress_mpa[i], source);
    check_caution(curve, caution, source);
}

static void reads_the_testing_machines_files(void **state)
{
    (void)state;
    static const double points[][2] = {
        {0, 0},          {0.0002, 7.38},  {0.001, 7.897}, {0.002, 8.409},  {0.004, 9.387},
        {0.006, 10.398}, {0.008, 11.475}, {0.01, 12.632}, {0.015, 15.921}, {0.02, 19.832}};
    static const struct {
        const char *name;
        Options options;
        const char *caution;
    } files[] = {
        {.name = "clean.csv"},
        {.name = "preamble-units-row.csv"},
        {.name = "excel-unicode.txt"},
        {.name = "semicolon-cp1250.csv"},
        {"semicolon-cp1250.csv", .options = {[DATA_STRAIN_COLUMN] = "2", "3"}},
        {"tabs-latin1-two-blocks.txt", .caution = "second table"},
        {"tabs-latin1-two-blocks.txt", {[DATA_STRAIN_COLUMN] = "Scherung", "Schubspannung"}, "20"},
        {"force-displacement.csv", .options = {[DATA_AREA] = "400 um^2", "50 um"}},
        {"no-header.dat", .options = {[DATA_STRAIN_UNIT] = "%", "MPa"}},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *folder = getenv("TEST_DATA");
        char *path = text_format("%s/measured/%s", folder ? folder : "tests/data", files[i].name);
        DataSection section = section_of(files[i].options);
        Measured curve;
        Status status;
        MeasuredRequest request = {&section, .hints = HINT_OPTION};
        assert_succeeds(measured_load(&curve, path, &request, &status), status);
        check_curve(&curve, points, COUNT_OF(points), files[i].caution, path);
        measured_free(&curve);
        free(path);
    }
}

#define HEAD "strain,stress (MPa)\n"
#define ROWS "0,0\n0.001,7.5\n0.002,12.25\n-0.004,-20\n"
#define SPACED "0 0\n0.001 7.5\n0.002 12.25\n-0.004 -20\n"
#define PERCENT "0,0\n0.1,7.5\n0.2,12.25\n-0.4,-20\n"
#define TIMED "0,0,0\n1,0.001,7.5\n2,0.002,12.25\n3,-0.004,-20\n"
#define GAINS "1,5\n2,7\n3,9\n4,1\n5,3\n6,5\n7,1\n8,1\n9,1\n"
#define WITH(...) .options = {__VA_ARGS__}

/* Each holds the same four points. */
static const struct {
    const char *text;
    Options options;
    const char *caution;
} forms[] = {
    /* Encodings and line ends */
    {.text = "\xEF\xBB\xBF" HEAD ROWS},
    {.text = "strain,stress (MPa)\r0,0\r0.001,7.5\r0.002,12.25\r-0.004,-20"},
    {.text = "Dehnung (\xB5m/m),Schubspannung (N/mm\xB2)\n0,0\n1000,7.5\n2000,12.25\n-4000,-20\n",
     .caution = "Schmid"},
    /* Delimiters and quotes */
    {.text = "strain;stress (MPa)\n0;0\n0,001;7,5\n0,002;12,25\n-0,004;-20\n"},
    {.text = "sep=;\nstrain;stress (MPa);\n0;0;\n0.001;7.5;\n0.002;12.25;\n-0.004;-20;\n"},
    {.text = "strain\tstress (MPa)\n0\t0\n0,001\t7,5\n0,002\t12,25\n-0,004\t-20\n"},
    {.text = "strain\tstress (MPa)\n0\t\t0\n0.001\t7.5\n0.002\t12.25\n-0.004\t\t-20\n"},
    {.text = "strain\tstress (MPa)\n0\t\t0\n0.001\t\t7.5\n0.002\t\t12.25\n-0.004\t\t-20\n"},
    {.text = "strain | stress (MPa)\n0 | 0\n0.001 | 7.5\n0.002 | 12.25\n-0.004 | -20\n"},
    {.text = "strain, stress (MPa)\n0, 0\n0.001, 7.5\n0.002, 12.25\n-0.004, -20\n"},
    {.text = "strain stress(MPa)\n0 0\n0,001 7,5\n0,002 12,25\n-0,004 -20\n"},
    {.text = HEAD "0,0\n\"0,001\",\"7,5\"\n\"0,002\",\"12,25\"\n\"-0,004\",-20\n"},
    {.text = "\"Shear strain\n(%)\",\"Shear stress,\nMPa\"\n" PERCENT},
    {.text = "\"Film of 0.5 inch\nWidth,0.5\"\n\"Stray\n" HEAD ROWS},
    {.text = "\"strain\" \"stress_MPa\"\n\"1\" 0 0\n\"2\" 0.001 7.5\n\"3\" 0.002 12.25\n"
             "\"4\" -0.004 -20\n"},
    {.text = ",strain,stress_mpa\n" TIMED},
    /* Numbers */
    {.text = HEAD "+0,0.\n1.0D-3,.75E1\n2e-3,12.25\n−4e−3,–20\n"},
    {.text = "strain,stress\n0.0%,0 MPa\n0.1%,7.5 MPa\n0.2%,12250 kPa\n-0.4%,-20 MPa\n"},
    {.text = "strain;stress (Pa)\n0;0\n0,001;7.500.000,0\n0,002;12 250 000\n-0,004;-20'000'000\n"},
    {.text = "strain,stress (kPa)\n0,0\n0.001,\"7,500.0\"\n0.002,\"12,250.0\"\n-0.004,-20000\n"},
    {"strain,stress (kPa)\n0,0\n0.001,\"7,500\"\n0.002,\"12,250\"\n-0.004,\"−20,000\"\n",
     .caution = "thousands"},
    {"strain;stress (kPa)\n0;0\n0,001;7.500\n0,002;12.250\n-0,004;-20.000\n",
     .caution = "thousands"},
    {.text = "strain;stress (MPa)\n0;0\n0,001;7,500\n0,002;12,250\n-0,004;-20,000\n"},
    /* Headings and units */
    {.text = "Stress [MPa],Strain [-]\n0,0\n7.5,0.001\n12.25,0.002\n-20,-0.004\n"},
    {.text = "γ / %,τ / N mm^-2\n" PERCENT},
    {.text = "Γ,Τ [MPA]\n" ROWS},
    {.text = "strain （％）,stress （MPa）\n０,0\n０．１,7.5\n0.2,１２.25\n-0.4,-20\n"},
    {.text = "ShearStrain%,ShearStressMPa\n" PERCENT},
    {.text = "Strain (Extensometer),'Stress (MPa) corrected'\n" ROWS},
    {.text = "strain_pct,stress_mpa\n" PERCENT},
    {.text = "STRAIN%,SHEAR_STRESS_MPA\n" PERCENT},
    {.text = "strain in percent,stress in N/mm2\n" PERCENT},
    {.text = "MPa,% strain\n0,0\n7.5,0.1\n12.25,0.2\n-20,-0.4\n"},
    {.text = "%,MPa\n" PERCENT},
    {.text = "strain,stress\n%,MPa\n" PERCENT},
    {.text = "%,MPa\nstrain,stress\n" PERCENT},
    {.text = "strain,stress\n,MPa\n" ROWS},
    {.text = "strain,stress\n1,MPa\n" ROWS},
    {.text = "gamma,stress_mpa\n" ROWS},
    {.text = "Strain 1,Stress A (MPa)\n" ROWS},
    {"Strain (true),Stress (MPa)\n" ROWS, .caution = "engineering"},
    {.text = "Transverse strain,strain,stress (MPa)\n" TIMED},
    {.text = "Время,Деформация,Напряжение (MPa)\n" TIMED},
    {.text = "时间,应变,应力(MPa)\n" TIMED},
    {.text = "strain rate (1/s),strain,stress (MPa)\n" TIMED},
    {.text = "Humidity (%),strain,stress (MPa)\n" TIMED},
    {.text = "strain,stress (GPa)\n0,0\n0.001,0.0075\n0.002,0.01225\n-0.004,-0.02\n"},
    {.text = "strain,stress (psi)\n0,0\n0.001,1087.783032977\n0.002,1776.712287195\n"
             "-0.004,-2900.754754604\n"},
    {.text = "strain,stress (ksi)\n0,0\n0.001,1.087783032977\n0.002,1.776712287195\n"
             "-0.004,-2.900754754604\n"},
    {.text = "shear strain shear stress (MPa)\n" SPACED},
    {.text = "my strain    my stress in MPa\n" SPACED},
    {.text = "# strain  stress [MPa]\n" SPACED},
    {.text = "# strain, stress (MPa)\n" SPACED},
    {.text = "% strain stress\n% - MPa\n" SPACED},
    {.text = "strain stress\n[-] [MPa]\n------ ------\n" SPACED},
    /* What surrounds the table */
    {.text = "Size,12.5,3\n20,4\nOperator,A B\n\n" HEAD "\n" ROWS "\n,\nEnd of test\n"},
    {.text = HEAD "# by hand, in haste\n0,0\n\n0.001,7.5 # yield\n#0.0015,9\n0.002,12.25\n"
                  "-0.004,-20,broke\n"},
    {.text = "time,strain,stress (MPa)\n9:00:01,0,0\n9:00:02,0.001,7.5\n9:00:03,0.002,12.25\n"
             "9:00:04,-0.004,-20\n"},
    {.text = HEAD "0,0\n0.001,7.5\n0.002,12.25\n\n" HEAD "-0.004,-20\n"},
    {HEAD ROWS "\nMean values\n0.001,5\n", .caution = "second table"},
    {HEAD ROWS "Mean,0.001,5\n", .caution = "line 6"},
    {HEAD "about 0,0\n" ROWS, .caution = "line 2"},
    {"strain,stress\n1,MPa\n" ROWS, .caution = NULL},
    {"time,strain,stress (MPa)\n" TIMED "Max,0.002,12.25\n", .caution = "line 6"},
    {HEAD "0,NaN\n0,0\n0.001,7.5\n#N/A,#N/A\n0.0015,\n0.002,12.25\n-0.004,-20\n",
     .caution = "3 rows were left out for lack of a valid strain and stress: lines 2, 5, 6"},
    {HEAD "0,0\n0.001,7.5\n0.0015,1,000.5\n0.002,12.25\n-0.004,-20\n", .caution = "line 4"},
    {HEAD "0,0\n0.001,7.5\npaused\n0.002,12.25\n-0.004,-20\n", .caution = "line 4"},
    {"t strain stress(MPa)\n0 0 0\n1 0.001 7.5\n1.5 9\n2 0.002 12.25\n3 -0.004 -20\n",
     .caution = "line 4"},
    {"No,Peak load (N)\n1,5\n2,6\n3,7\n4,5\n5,5\n\n" HEAD ROWS, .caution = "second table"},
    {HEAD ROWS "\ntime (s),load (N)\n" ROWS ROWS ROWS, .caution = "second table"},
    {"strain,stress (MPa),t\n0,0,1\n0.001,7.5,2\n0.002,12.25,3\n-0.004,-20,4\n-0.005,-2",
     .caution = "line 6"},
    {GAINS HEAD ROWS, .caution = "second table"},
    {"Gains\n1 2\n2 2\n3 2\n4 2\n5 2\n6 2\n7 2\n8 2\n9 2\n10 2.000001\n11 2.000001\n12 "
     "2.000001\n" HEAD ROWS,
     .caution = "above line 14"},
    {"1;2\n2;2\n3;2\n4;2\n5;2\n6;2\n7;2\n8;2\n9;2\n" HEAD ROWS, .caution = "above line 10"},
    /* Options */
    {GAINS "x,y\n" ROWS, {[DATA_STRAIN_COLUMN] = "x", "y", "fraction", "MPa"}, "second table"},
    {HEAD "0,0\n0.001,-7.5\n0.002,-12.25\n-0.004,20\n", WITH([DATA_NEGATE] = "Stress")},
    {HEAD "0,0\n-0.001,7.5\n-0.002,12.25\n0.004,-20\n", WITH([DATA_NEGATE] = "strain")},
    {HEAD "0,0\n-0.001,-7.5\n-0.002,-12.25\n0.004,20\n", WITH([DATA_NEGATE] = "both")},
    {ROWS, WITH([DATA_STRAIN_UNIT] = "fraction", "MPa")},
    {"a,b,c\n" TIMED, WITH([DATA_STRAIN_COLUMN] = "B", "3", [DATA_STRESS_UNIT] = "MPa")},
    {"strain,stress (kPa)\n" ROWS, {[DATA_STRESS_UNIT] = "MPa"}, "kPa"},
    {"Extension (mm),Load (kN)\n0,0\n0.01,0.75\n0.02,1.225\n-0.04,-2\n",
     WITH([DATA_AREA] = "100 mm^2", "1 cm")},
    {"displacement,load\n0,0\n0.01,750\n0.02,1225\n-0.04,-2000\n",
     WITH([DATA_STRAIN_UNIT] = "mm", "N", "100 mm^2", "1 cm")},
    {"Weg in mm,Kraft in N\n0,0\n0.01,750\n0.02,1225\n-0.04,-2000\n",
     WITH([DATA_AREA] = "100 mm^2", "1 cm")},
    {"epsilon,sigma (MPa)\n0,0\n0.0005,15\n0.001,24.5\n-0.002,-40\n",
     WITH([DATA_SCHMID_FACTOR] = "0.5")},
    {"Tensile strain,Tensile stress (MPa)\n" ROWS, .caution = "--schmid-factor"},
    {"plastic strain,stress (MPa)\n" ROWS, .caution = "total"},
};

static void reads_every_form(void **state)
{
    (void)state;
    static const double points[][2] = {{0, 0}, {0.001, 7.5}, {0.002, 12.25}, {-0.004, -20}};
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        Measured curve;
        Status status;
        if (!parse(&curve, forms[i].text, forms[i].options, &status))
            fail_msg("%s, from:\n%s", status.message, forms[i].text);
        check_curve(&curve, points, COUNT_OF(points), forms[i].caution, forms[i].text);
        measured_free(&curve);
    }
}

static const struct {
    const char *text;
    DataKey key;
    const char *message, *first_choice;
    Options options;
} refusals[] = {
    {ROWS, DATA_STRAIN_UNIT, "--strain-unit % and --stress-unit MPa", "%", {0}},
    {"strain,stress\n" ROWS, DATA_STRESS_UNIT, "no unit for the stress", "MPa", {0}},
    {"strain,stress (furlong)\n" ROWS, DATA_STRESS_UNIT, "furlong", "MPa", {0}},
    {"strain,stress (10^3 psi)\n" ROWS, DATA_STRESS_UNIT, "10^3 psi", "MPa", {0}},
    {"strain x 1000,stress (MPa)\n" ROWS, DATA_STRAIN_UNIT, "1000", "%", {0}},
    {"% strain,MPa\n" PERCENT, DATA_STRAIN_UNIT, "no unit for the strain", "%", {0}},
    {"# Strain in %\n" HEAD PERCENT, DATA_STRAIN_UNIT, "no unit for the strain", "%", {0}},
    {"strain_ppm,stress (MPa)\n" ROWS, DATA_STRAIN_UNIT, "ppm", "%", {0}},
    {HEAD "0,0\n2.5,10\n", DATA_STRAIN_UNIT, "may be in percent", "%", {0}},
    {"strain,true stress (MPa),stress (MPa)\n" TIMED,
     DATA_STRESS_COLUMN,
     "--stress-column",
     "true stress (MPa)",
     {0}},
    {"strain,strain,stress (MPa)\n" TIMED, DATA_STRAIN_COLUMN, "several columns", "1", {0}},
    {TIMED, DATA_STRAIN_COLUMN, "--strain-column and --stress-column", "1", {0}},
    {"time (s),stress (MPa)\n" ROWS, DATA_STRAIN_COLUMN, "which column", "time (s)", {0}},
    {HEAD "0,0,0,0\n0,001,7,5\n0,002,12,25\n", DATA_STRAIN_COLUMN, "decimal mark", "1", {0}},
    {HEAD ROWS, DATA_STRAIN_COLUMN, "no column “3”", "strain", {[DATA_STRAIN_COLUMN] = "3"}},
    {HEAD ROWS, DATA_STRAIN_COLUMN, "no column “0”", "strain", {[DATA_STRAIN_COLUMN] = "0"}},
    {HEAD ROWS, DATA_STRESS_COLUMN, "both", "stress (MPa)", {[DATA_STRAIN_COLUMN] = "1", "1"}},
    {HEAD ROWS, DATA_STRESS_UNIT, "no unit of stress", "MPa", {[DATA_STRESS_UNIT] = "mm"}},
    {"displacement,load\n" ROWS, DATA_STRAIN_UNIT, "--stress-unit N", "mm", {0}},
    {"stroke (mm),load (N)\n" ROWS, DATA_GAUGE_LENGTH, "--area", NULL, {0}},
    {"strain,load (N)\n" ROWS, DATA_AREA, "--area", NULL, {0}},
    {"strain,load (N)\n" ROWS, DATA_AREA, "an area", NULL, {[DATA_AREA] = "4 mm"}},
    {GAINS "x,y\n" ROWS, DATA_STRAIN_UNIT, "the table at lines 1 to 9, one of 2", "%", {0}},
    {"lateral strain,stress (MPa)\n" ROWS,
     DATA_STRAIN_COLUMN,
     "which column",
     "lateral strain",
     {0}},
    {HEAD ROWS, DATA_NEGATE, "--negate", NULL, {[DATA_NEGATE] = "yes"}},
    {HEAD ROWS, DATA_SCHMID_FACTOR, "out of range", NULL, {[DATA_SCHMID_FACTOR] = "0"}},
    {"strain (%);stress (MPa)\n0;0\n1;7,500\n", DATA_KEY_COUNT, "line 3: the comma", NULL, {0}},
    {HEAD ROWS "0.1,9.9e37\n", DATA_KEY_COUNT, "line 6", NULL, {0}},
    {HEAD "0.1,5\n", DATA_KEY_COUNT, "at least two rows", NULL, {0}},
    {"Mean,0.1,2\n", DATA_STRAIN_COLUMN, "which column", NULL, {0}},
    {HEAD, DATA_KEY_COUNT, "no table", NULL, {0}},
    {"", DATA_KEY_COUNT, "no table", NULL, {0}},
    {"PK\3\4[Content_Types].xml", DATA_KEY_COUNT, "CSV", NULL, {0}},
    {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", DATA_KEY_COUNT, "CSV", NULL, {0}},
};

static void asks_instead_of_guessing(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        Measured curve;
        Status status;
        if (parse(&curve, refusals[i].text, refusals[i].options, &status))
            fail_msg("accepted:\n%s", refusals[i].text);
        assert_int_equal(status.code, STATUS_BAD_INPUT);
        assert_contains(status.message, refusals[i].message);
        assert_int_equal(curve.question.key, refusals[i].key);
        assert_int_equal(curve.question.choices.count > 0, refusals[i].first_choice != NULL);
        if (refusals[i].first_choice)
            assert_string_equal(curve.question.choices.items[0], refusals[i].first_choice);
        measured_free(&curve);
    }
}

static void keeps_two_tests_in_one_file_apart(void **state)
{
    (void)state;
    static const double points[][2] = {{0, 0}, {0.001, 5}, {0.002, 6}, {0.003, 7}};
    static const char *const gaps[] = {"\n", "# second\n", "Specimen 2\n", HEAD};
    for (size_t i = 0; i < COUNT_OF(gaps); i++) {
        char *text = text_format(HEAD "0,0\n0.001,5\n0.002,6\n0.003,7\n%s0,0\n0.001,4\n", gaps[i]);
        Measured curve;
        Status status;
        assert_succeeds(parse(&curve, text, (Options){0}, &status), status);
        check_curve(&curve, points, COUNT_OF(points), "starts at line 7", text);
        measured_free(&curve);
        free(text);
    }
}

/* With a shear modulus of 40 GPa. */
static void doubts_what_no_crystal_gives(void **state)
{
    (void)state;
    static const struct {
        const char *text, *caution;
    } curves[] = {
        {HEAD "0,0\n0.0002,8\n0.01,12\n0.02,20\n0,-9\n", NULL},
        {HEAD "0,0\n-0.0002,-8\n-0.01,-12\n-0.02,-20\n", NULL},
        {HEAD "0,0\n0.0002,-8\n0.01,-12\n0.0096,4\n-0.01,12\n", "--negate stress"},
        {HEAD "0.01,0\n0.0102,8\n0.02,12\n", "starts at γ = 0.01"},
        {HEAD "0,0\n0.0002,8\n0.001,-9999\n0.002,-9999\n0.01,12\n0.02,20\n", "-9999 MPa"},
        {HEAD "0,0\n0.001,5\n0.005,6\n0.02,7\n\n0,0\n0.001,4\n", "starts at line 7"},
        {HEAD "0.001,5\n0.002,6\n0.003,7\n\n0.001,9\n0.002,10\n", "starts at line 6"},
        {HEAD "0,0\n0.0002,8000\n0.01,12000\n", "even an elastic crystal has only 400 MPa"},
        {HEAD "0,0\n0.02,8\n0.1,9\n0.4,12\n", "100 times less steeply"},
        {"strain (-),stress (MPa)\n0,0\n0.02,8\n0.1,9\n0.4,12\n", NULL},
    };
    for (size_t i = 0; i < COUNT_OF(curves); i++) {
        Measured curve;
        Legs legs;
        Status status;
        assert_succeeds(parse(&curve, curves[i].text, (Options){0}, &status), status);
        legs_find(&legs, &curve);
        measured_doubt_stiffness(&curve, legs.ends[0], 40e3, &curve.cautions);
        check_caution(&curve, curves[i].caution, curves[i].text);
        legs_free(&legs);
        measured_free(&curve);
    }
}

static void check_limit(const char *piece, size_t times, const char *limit)
{
    TextBuffer text = {0};
    for (size_t i = 0; i < times; i++)
        text_append_bytes(&text, piece, strlen(piece));
    Measured curve;
    Status status;
    assert_false(parse(&curve, text.data, (Options){0}, &status));
    assert_contains(status.message, limit);
    measured_free(&curve);
    free(text.data);
}

static void names_its_limits(void **state)
{
    (void)state;
    check_limit("1,", LIMIT_LINE_BYTES, "line length limit");
    check_limit("1,2\n", LIMIT_DATA_ROWS + 1, "data row limit");
    check_limit("a,b\n1,2\n\nc,d\n1,2\n\n", 1000, "data table limit");
}

static bool count_down(void *polls_left, const char *stage, size_t done, size_t total)
{
    (void)stage, (void)done, (void)total;
    return (*(int *)polls_left)-- > 0;
}

static void stops_in_either_pass_when_cancelled(void **state)
{
    (void)state;
    for (int polls = 0; polls < 2; polls++) {
        TextBuffer text = {0};
        text_append(&text, HEAD);
        for (int row = 0; row < 5000; row++)
            text_append(&text, "0.1,2\n");
        Progress progress = {count_down, &(int){polls}};
        Measured curve;
        Status status;
        assert_false(
            measured_parse(&curve, &text, &(MeasuredRequest){.progress = &progress}, &status));
        assert_int_equal(status.code, STATUS_CANCELLED);
        measured_free(&curve);
        free(text.data);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(reads_the_testing_machines_files),
        cmocka_unit_test(reads_every_form),
        cmocka_unit_test(asks_instead_of_guessing),
        cmocka_unit_test(keeps_two_tests_in_one_file_apart),
        cmocka_unit_test(doubts_what_no_crystal_gives),
        cmocka_unit_test(names_its_limits),
        cmocka_unit_test(stops_in_either_pass_when_cancelled),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
