/** Version 2 is another package, without `send`. */
export default (isCurrent) =>
  isCurrent && {
    packages: ["@aws-sdk/core"],
    setUp: `import { GetObjectCommand, paginateListObjectsV2, S3, S3Client } from "@aws-sdk/client-s3";
import { Upload } from "@aws-sdk/lib-storage";
import { getSignedUrl } from "@aws-sdk/s3-request-presigner";
const upload = { Bucket: "bucket", Key: "a", Body: "a" };
// With all of these given, the client looks for nothing elsewhere.
const config = (endpoint: string) => ({ endpoint, region: "test", defaultsMode: "standard" as const, forcePathStyle: true, maxAttempts: 1, credentials: { accessKeyId: "a", secretAccessKey: "b" } });
const object = { Bucket: "bucket", Key: "a" };
const refusing = config(SERVER + "/403/xml");`,
    fails: [
      [`new Upload({ client: new S3Client(refusing), params: upload }).done()`, "ServiceException"],
      [
        `getSignedUrl(new S3Client({ ...refusing, credentials: () => Promise.reject(new Error()) }), new GetObjectCommand(object))`,
        "Error",
      ],
      [`new S3Client(refusing).send(new GetObjectCommand(object))`, "ServiceException"],
      [`new S3Client(config(NO_SERVER)).send(new GetObjectCommand(object))`, "Error"],
      [`new S3(refusing).getObject(object)`, "ServiceException"],
      [
        `(async () => { for await (const _ of paginateListObjectsV2({ client: new S3Client(refusing) }, object)); })()`,
        "ServiceException",
      ],
      [
        `(await new S3(config(SERVER)).getObject({ Bucket: "200", Key: "cut" }).catch(() => undefined))?.Body?.transformToString()`,
        "Error",
      ],
    ],
    checks: [
      [`new S3Client({ ...refusing, region: text("") })`, "Error"],
      [`new Upload({ client: new S3Client(refusing), params: upload, partSize: text("").length + 1 })`, "Error"],
    ],
    safe: `new GetObjectCommand(object); new S3Client(refusing).destroy();`,
  };
