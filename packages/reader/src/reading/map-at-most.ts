/** Maps in order, with no more than `limit` calls under way. */
export async function mapAtMost<Input, Output>(
  limit: number,
  inputs: Input[],
  map: (input: Input) => Promise<Output>,
): Promise<Output[]> {
  const outputs: Output[] = [];
  const queue = inputs.entries();
  const work = async (): Promise<void> => {
    for (const [index, input] of queue) outputs[index] = await map(input);
  };
  await Promise.all(Array.from({ length: limit }, work));
  return outputs;
}
