import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import { bcfOf, commentXml, guid, markupXml, PNG, viewXml } from "@/server/features/bcf/testing/example-file";
import { sampleGlobalId } from "@/workers/sample/sample-building";
import { SAMPLE_OVERVIEW } from "@/workers/sample/sample-places";

export const MOVED_COLUMN = sampleGlobalId("Column 1-D2");
export const REMOVED_COLUMN = sampleGlobalId("Column 2-B2");

export const VIEW = { ...EMPTY_VIEWPOINT, camera: SAMPLE_OVERVIEW };
export const PICTURE = `data:image/png;base64,${PNG.toString("base64")}`;

export const SCHEDULE_CSV = `ID,Name,Start,Finish,GlobalId
A1,Cast the first column,2025-03-03,2025-03-07,${MOVED_COLUMN}
A2,Cast the second column,2025-03-10,2025-03-14,${REMOVED_COLUMN}
`;

const VIEWPOINT_XML = `<Viewpoints Guid="${guid(20)}"><Viewpoint>viewpoint.bcfv</Viewpoint>
  <Snapshot>snapshot.png</Snapshot></Viewpoints>`;

/** The second topic names a viewpoint that the file lacks, so that the import has a warning. */
export const BCF_FILE = bcfOf(
  [
    markupXml(1, { after: commentXml(10, "Seen on site.", "2024-03-02T09:00:00Z") + VIEWPOINT_XML }),
    markupXml(2, { status: "Waiting for the client", after: VIEWPOINT_XML.replace(guid(20), guid(21)) }),
  ],
  { [`${guid(1)}/viewpoint.bcfv`]: viewXml({ globalId: MOVED_COLUMN }), [`${guid(1)}/snapshot.png`]: PNG },
);

/** Builds with warnings: it has no units, its wall's solid is missing, and two objects share a GlobalId. */
export const FLAWED_IFC = `ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0000000000000000000001',$,'Flawed',$,$,$,$,(#4),$);
#2=IFCCARTESIANPOINT((0.,0.,0.));
#3=IFCAXIS2PLACEMENT3D(#2,$,$);
#4=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#3,$);
#5=IFCLOCALPLACEMENT($,#3);
#6=IFCSHAPEREPRESENTATION(#4,'Body','SweptSolid',(#99));
#7=IFCPRODUCTDEFINITIONSHAPE($,$,(#6));
#8=IFCWALL('0000000000000000000002',$,'Wall',$,$,#5,#7,$,$);
#9=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);
#10=IFCDIRECTION((0.,0.,1.));
#11=IFCEXTRUDEDAREASOLID(#9,#3,#10,1.);
#12=IFCSHAPEREPRESENTATION(#4,'Body','SweptSolid',(#11));
#13=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
#14=IFCCOLUMN('0000000000000000000003',$,'First',$,$,#5,#13,$,$);
#15=IFCCOLUMN('0000000000000000000003',$,'Second',$,$,#5,#13,$,$);
ENDSEC;
END-ISO-10303-21;
`;
