/* Requests to the server. docs/reference/web-api.md describes them. */

const BUSY = 503, MOST_RETRIES = 3;

export class ApiError extends Error {
    /**
     * @param {string} reason
     * @param {boolean} isPassing true if the same request may work later
     */
    constructor(reason, isPassing) {
        super(reason);
        this.isPassing = isPassing;
    }
}

/**
 * @param {string} address
 * @param {Record<string, string>} query
 * @param {RequestInit} [request]
 */
async function send(address, query, request) {
    for (let tries = 0; ; tries++) {
        const response = await fetch(`${address}?${new URLSearchParams(query)}`, request).catch(() => {
            throw new ApiError("the server does not answer; is inksolid serve still running?", true);
        });
        if (response.ok)
            return response;
        if (response.status !== BUSY || tries === MOST_RETRIES) {
            const error = await response.json().catch(() => ({ reason: response.statusText }));
            throw new ApiError(error.reason.replace(/^(mend|drawing|orthographic)\.\S+: /, ""),
                response.status === BUSY);
        }
        await new Promise((resume) => setTimeout(resume, 1000 * Number(response.headers.get("Retry-After"))));
    }
}

/**
 * @param {string} address
 * @param {Record<string, string>} query
 * @param {Blob | object} body a file, or a model
 * @param {AbortSignal} [signal]
 */
function post(address, query, body, signal) {
    return send(address, query, { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body), signal });
}

/**
 * The server reads the length, as it does every other. A comma is the decimal sign on many keyboards.
 * @param {string} text
 * @returns {Promise<number>}
 */
export async function millimetresOf(text) {
    return (await (await send("api/length", { text: text.replace(",", ".") })).json()).millimetres;
}

/**
 * @param {Blob | object} body
 * @param {Record<string, string>} query
 * @param {AbortSignal} [signal]
 * @returns {Promise<{results: Result[], picture: string | null}>}
 */
export async function read(body, query, signal) {
    return (await post("api/read", query, body, signal)).json();
}

/**
 * @param {Blob | object} body
 * @param {Record<string, string>} query
 */
export async function convert(body, query) {
    return (await post("api/convert", query, body)).blob();
}
