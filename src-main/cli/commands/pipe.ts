/** `galsed pipe`: answers the Python package on standard input and output, until that input ends. */
import { InputError } from '#core/base/errors.ts';
import { encode, messagesIn } from '../pipe/frames.ts';
import { METHODS, UnknownModel } from '../pipe/methods.ts';

async function answer(read: () => unknown): Promise<object> {
  try {
    const call = read() as { readonly method: keyof typeof METHODS };
    if (!Object.hasOwn(METHODS, call.method))
      throw new Error(`there is no method ${JSON.stringify(call.method)}`);
    return { result: (await METHODS[call.method](call as never)) ?? null };
  } catch (error) {
    if (error instanceof UnknownModel) return { unknownModel: true };
    if (!(error instanceof InputError)) return { fault: String(error) };
    const { message, problem, address, file } = error;
    return { refusal: { message, problem, address, file } };
  }
}

export async function pipe(): Promise<void> {
  if (process.stdin.isTTY) throw new InputError('pipe is for the Python package, which starts it by itself');
  for await (const read of messagesIn(process.stdin)) process.stdout.write(encode(await answer(read)));
}
