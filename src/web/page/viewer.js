/* The solid in 3D, in the part's own millimetres with Z up. It draws only when something has changed. */
/* global THREE */
import { byId } from "./dom.js";
import { featureWires } from "./features.js";
import { cross, dot, minus, step } from "./geometry.js";
import { ARROWS, ZOOM_KEYS, watchGestures } from "./gestures.js";

const BODY_COLOUR = 0xa9c0ee, EDGE_COLOUR = 0x16233f, LIT_COLOUR = 0xc2188f;
const CREASE_DEGREES = 25, RADIANS_A_PIXEL = 0.01, KEY_PIXELS = 15, STEEPEST = 1.55;
/** As shares of the part's radius. */
const ROOM = 1.04, LIT_THICKNESS = 0.012;
const LEAST_ZOOM = 0.5, MOST_ZOOM = 8, THUMBNAIL = [228, 168];
/** The view turns back to the drawing's when that changes by more than this cosine says. */
const SAME_DIRECTION = 0.95;
const GLB_HEADER = 20, GLB_CHUNK_HEADER = 8, MILLIMETRES = 1000;

/** @param {string} base64 one of our own .glb files, which hold a single mesh */
function geometryOf(base64) {
    const { buffer } = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const textSize = new DataView(buffer).getUint32(GLB_HEADER - GLB_CHUNK_HEADER, true);
    const gltf = JSON.parse(new TextDecoder().decode(new Uint8Array(buffer, GLB_HEADER, textSize)));
    /** @type {(index: number, Type: Float32ArrayConstructor | Uint32ArrayConstructor, width: number) => unknown} */
    const attribute = (index, Type, width) => {
        const { bufferView, byteOffset = 0, count } = gltf.accessors[index];
        const start = GLB_HEADER + textSize + GLB_CHUNK_HEADER + (gltf.bufferViews[bufferView].byteOffset || 0);
        return new THREE.BufferAttribute(new Type(buffer, start + byteOffset, count * width), width);
    };
    const { attributes, indices } = gltf.meshes[0].primitives[0], geometry = new THREE.BufferGeometry();
    geometry.setAttribute("position", attribute(attributes.POSITION, Float32Array, 3));
    geometry.setAttribute("normal", attribute(attributes.NORMAL, Float32Array, 3));
    geometry.setIndex(attribute(indices, Uint32Array, 1));
    geometry.rotateX(Math.PI / 2).scale(MILLIMETRES, MILLIMETRES, MILLIMETRES).computeBoundingSphere();
    return geometry;
}

/** @type {(model: Model) => Point} the unit vector towards the eye that saw the drawing */
function eyeOf({ solid }) {
    let eye = [1, -1.2, 0.9];
    if (solid && solid.projection) {
        const centre = [...solid.size.map((size) => size / 2), 1], [across, down, depth] = solid.projection;
        const [right, below] = [across, down].map((row) => step(row, depth, -dot(row, centre) / dot(depth, centre)));
        eye = cross(below, right);
    }
    return eye.map((value) => value / Math.hypot(...eye));
}

/** @type {(from: Point, to: Point, radius: number) => any} WebGL draws no line wider than a pixel */
function rod(from, to, radius) {
    const span = new THREE.Vector3(...minus(to, from));
    const mesh = new THREE.Mesh(new THREE.CylinderBufferGeometry(radius, radius, span.length(), 6),
        new THREE.MeshBasicMaterial({ color: LIT_COLOUR, depthTest: false, transparent: true }));
    mesh.position.set(...from).addScaledVector(span, 0.5);
    mesh.quaternion.setFromUnitVectors(new THREE.Vector3(0, 1, 0), span.normalize());
    return mesh;
}

export class Viewer {
    constructor() {
        const canvas = this.canvas = byId("view");
        try {
            this.renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true });
        } catch (error) {
            this.renderer = null; // everything but the 3D view works without WebGL
        }
        const lamp = new THREE.DirectionalLight(0xffffff, 0.6);
        lamp.position.set(-0.5, 1, 0.7);
        this.camera = new THREE.OrthographicCamera().add(lamp, lamp.target);
        this.camera.up.set(0, 0, 1);
        this.parts = new THREE.Group();
        this.scene = new THREE.Scene().add(this.camera, this.parts, new THREE.AmbientLight(0xffffff, 0.56));
        this.sphere = new THREE.Sphere(new THREE.Vector3(), 1);
        this.home = [0, 0, 0];
        this.pose = { around: 0, up: 0, zoom: 1 };
        /** @type {{result: Result | null, feature: Feature | null}} */
        this.shown = { result: null, feature: null };
        /** @type {WeakMap<Result, string>} */
        this.thumbnails = new WeakMap();
        watchGestures(canvas, { drag: (_, __, moved) => this.turn(moved, 1), zoom: (_, by) => this.turn([0, 0], by) });
        canvas.addEventListener("keydown", (event) => {
            if (event.ctrlKey || event.metaKey || !(ARROWS[event.key] || ZOOM_KEYS[event.key]))
                return;
            event.preventDefault();
            this.turn(step([0, 0], ARROWS[event.key] || [0, 0], KEY_PIXELS), ZOOM_KEYS[event.key] || 1);
        });
        canvas.addEventListener("webglcontextrestored", () => this.draw());
        new ResizeObserver(() => this.draw()).observe(canvas);
    }

    /**
     * @param {Point} moved in screen pixels
     * @param {number} factor
     */
    turn(moved, factor) {
        const { around, up, zoom } = this.pose;
        this.pose = {
            around: around - moved[0] * RADIANS_A_PIXEL,
            up: Math.max(-STEEPEST, Math.min(STEEPEST, up + moved[1] * RADIANS_A_PIXEL)),
            zoom: Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, zoom * factor)),
        };
        this.draw();
    }

    /** @type {(result: Result | null, feature: Feature | null) => void} */
    show(result, feature) {
        if (result === this.shown.result && feature === this.shown.feature)
            return;
        this.shown = { result, feature };
        for (const old of [...this.parts.children]) {
            this.parts.remove(old);
            old.geometry.dispose();
            old.material.dispose();
        }
        if (result && result.glb)
            this.build(result.model, geometryOf(result.glb), feature);
        this.draw();
    }

    /** @type {(model: Model, geometry: any, feature: Feature | null) => void} */
    build(model, geometry, feature) {
        const eye = eyeOf(model);
        if (dot(eye, this.home) < SAME_DIRECTION) {
            this.home = eye;
            this.pose = { around: Math.atan2(eye[1], eye[0]), up: Math.asin(eye[2]), zoom: 1 };
        }
        this.sphere = geometry.boundingSphere;
        const surface = { color: BODY_COLOUR, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 1 };
        const creases = new THREE.EdgesGeometry(geometry, CREASE_DEGREES);
        this.parts.add(new THREE.Mesh(geometry, new THREE.MeshLambertMaterial(surface)),
            new THREE.LineSegments(creases, new THREE.LineBasicMaterial({ color: EDGE_COLOUR })));
        for (const wire of feature ? featureWires(model, feature) : [])
            for (let i = 1; i < wire.length; i++)
                this.parts.add(rod(wire[i - 1], wire[i], LIT_THICKNESS * this.sphere.radius));
    }

    draw([width, height] = [this.canvas.clientWidth, this.canvas.clientHeight].map((side) => side * devicePixelRatio)) {
        if (!this.renderer || !width || !height)
            return;
        const { center, radius } = this.sphere, { around, up, zoom } = this.pose;
        const unit = ROOM * radius / zoom / Math.min(width, height), far = 4 * radius;
        Object.assign(this.camera,
            { left: -width * unit, right: width * unit, top: height * unit, bottom: -height * unit, near: 0, far });
        this.camera.position.set(Math.cos(around) * Math.cos(up), Math.sin(around) * Math.cos(up), Math.sin(up))
            .multiplyScalar(far / 2).add(center);
        this.camera.lookAt(center);
        this.camera.updateProjectionMatrix();
        this.renderer.setSize(width, height, false);
        this.renderer.render(this.scene, this.camera);
    }

    /** @type {(result: Result) => string} an address for its picture; show() must be called afterwards */
    thumbnail(result) {
        if (this.renderer && !this.thumbnails.has(result)) {
            this.show(result, null);
            this.draw(THUMBNAIL);
            this.thumbnails.set(result, this.renderer.domElement.toDataURL());
            this.show(null, null);
        }
        return this.thumbnails.get(result) || "icon.svg";
    }
}
