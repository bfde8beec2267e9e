import { language } from "../lib/i18n.js";
import { SECOND } from "../lib/time.js";

const TIMEOUT = 60 * SECOND;
let csrfToken = "";

/** No usable answer came: no network, a server that is down, or a portal's page. Worth trying again. */
export class Unreachable extends Error {}

export class LoginExpired extends Error {}

/** @param {string} token */
export function useCsrfToken(token) {
  csrfToken = token;
}

/**
 * Calls the API. Only JSON counts as an answer.
 * @param {string} method @param {string} path @param {{body?: BodyInit, headers?: Record<string, string>}} [options]
 * @returns {Promise<{status: number, data: any, etag: string}>}
 */
export async function call(method, path, { body, headers } = {}) {
  let answer;
  try {
    const response = await fetch(`/api/v1/${path}`, {
      method,
      body,
      headers: {
        Accept: "application/json",
        "Accept-Language": language,
        "X-CSRFToken": csrfToken,
        ...headers,
      },
      cache: "no-store",
      redirect: "error",
      signal: AbortSignal.timeout(TIMEOUT),
    });
    const { status } = response;
    answer = {
      status,
      data: status === 304 ? null : await response.json(),
      etag: response.headers.get("ETag") ?? "",
    };
  } catch (cause) {
    throw new Unreachable(path, { cause });
  }
  if (answer.status === 401) throw new LoginExpired();
  if (answer.status >= 500 || answer.status === 429) throw new Unreachable(path);
  return answer;
}
