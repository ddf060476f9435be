import react from "./react.mjs";

export default (isCurrent) => ({
  setUp:
    isCurrent &&
    `${react(true).setUp}
import { useController, useFieldArray, useForm, useFormContext, useFormState, useWatch } from "react-hook-form";
const form = inRender(() => useForm({ defaultValues: { name: "", tags: [{ text: "" }] } }));
const { control } = form;
const invalid = inRender(() => useForm({ resolver: () => ({ values: {}, errors: { name: { type: "required" } } }) }));
const tags = inRender(() => useFieldArray({ control, name: "tags" }));
const { field } = inRender(() => useController({ control, name: "name" }));`,
  safe: `
    const Page = (): null throws never => { useForm(); useFormContext(); useFormState({ control }); useWatch({ control }); useController({ control, name: "name" }); useFieldArray({ control, name: "tags" }); return null; }; void <Page />;
    form.register("name"); form.setValue("name", "a"); form.getValues(); form.watch("name"); form.getFieldState("name");
    field.onChange("a"); form.setFocus("name"); form.unregister("name");
    form.setError("name", { type: "own" }); form.clearErrors(); form.resetField("name"); form.reset();
    tags.append({ text: "a" }); tags.prepend({ text: "b" }); tags.insert(1, { text: "c" }); tags.swap(0, 1); tags.move(0, 1);
    tags.update(0, { text: "d" }); tags.remove(0); tags.replace([]);`,
  calls: [
    [`form.handleSubmit(ƒ)()`, "caller", "caller"],
    [`invalid.handleSubmit(() => {}, ƒ)()`, "caller", "caller"],
  ],
});
