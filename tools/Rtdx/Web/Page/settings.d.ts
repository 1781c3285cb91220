// What rtdx web sends about the settings. The C# records of the same names are the source.

interface Difference { name: string; from: string; to: string }
interface Review { differences: Difference[]; warnings?: string[]; refusal: string | null }
interface FormField { name: string; group: string; help: string; allowed: string; unit: string | null; choices: string[] | null; value: string; refusal: string | null }
interface SettingsForm extends Review { fields: FormField[] }
interface SelfTestPart { name: string; result: string; advice: string | null }
