/* Types for the JSDoc comments of the page. The model's are those of docs/reference/json.md that the page uses. */

/** three.js, a global script for which Debian has no types. */
declare const THREE: any;

type Point = number[];
interface Box { x: number, y: number, width: number, height: number }

interface Curve {
    kind: string, hidden?: boolean, from: Point, to: Point, points?: Point[],
    centre?: Point, radius?: number, u?: Point, v?: Point, start?: number, turn?: number,
}
interface View { side: string, to_sheet: number[][], lines: Curve[] }
interface SheetText { text: string, centre: Point, height: number, angle: number }
interface Doubt { kind: string, message: string, from?: Point, to?: Point, view?: number | null, line?: Curve | null }
interface Feature {
    id: number, name: string, kind: string, parent: number | null, datums: number[], origin: Point, profile: Point[],
    diameter: number | null, vector: Point, length: number, both_sides: boolean, revolved: boolean, lines: number[],
    definition: { profile: { bulge: string | number }[] },
}
interface Model {
    format: number, status: string, reason: string | null, name: string | null, sheet: object,
    doubts: Doubt[], assumed: string[], features: Feature[], datums: { x_axis: Point, y_axis: Point }[],
    parameters: { name: string, value: number, meaning: string, feature: number }[],
    drawing: {
        unit: string, picture: Point, page_to_picture: Point[],
        vertices: Point[], drawn_at: Point[], strays: Point[][],
        lines: { ends: number[], style: string, stroke: number, width: number }[],
        curves: { kind: string, near: Point[], rim: Point[] }[] | null,
    },
    orthographic: { form: string, views: View[], strokes: Curve[], texts: SheetText[] } | null,
    solid: {
        size: Point, size_stated: boolean[], sized_by: string | null, face_count: number, edited: boolean,
        projection: number[][] | null, scales: Point, rounds: object[], drawn_sweeps?: object[], view: string | null,
    } | null,
}

/** One entry of an answer from /api/read. */
interface Result { model: Model, summary: string, glb: string | null }

/** A line as the person has left it, in the board's coordinates: pixels, or a sheet's millimetres with y down. */
interface Line {
    points: Point[],
    hidden: boolean,
    added?: boolean,
    stray?: boolean,
    stroke?: number,
    width?: number,
    /** On a sheet: its view, and unless it is straight, its exact curve. */
    view?: number,
    curve?: Curve,
    /** A typed length. Where two bear on one axis, the higher turn wins. */
    known?: { length: number, turn: number },
}

/** Everything that Undo restores. It is never changed in place. */
interface State {
    file: File,
    photo: string | null,
    query: { crop?: string, thickness?: string },
    sketches: Result[],
    sketch: number,
    /** `sketches` has all that are in the file, and not just the largest. */
    searched: boolean,
    lines: Line[],
    mend: { flip?: boolean, reading?: number, size: (number | null)[] },
    result: Result,
    /** The result is that of an earlier state, until the server has solved this one. */
    stale: boolean,
}
